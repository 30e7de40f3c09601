using System.Text.Json.Nodes;

namespace SpecFlowAgent.Benchmarks;

/// <summary>Whether listing an export takes time in step with its size, and memory that does not depend on it.</summary>
internal static class ImportBenchmark
{
    public static void Run(Bench bench)
    {
        Bench.Header("ChatGPT export (MB)", "Conversations", "`spec import --list` (ms)", "Peak memory (MB)");
        foreach (var megabytes in (int[])[256, 512, 1024])
        {
            var count = Generate(Path.Combine(bench.Folder, "conversations.json"), megabytes * 1024L * 1024);
            string[] arguments = ["import", "conversations.json", "--list", "--json"];
            var listed = JsonNode.Parse(bench.Spec(arguments))?["conversations"]?.AsArray().Count;
            Bench.Row(
                $"{megabytes:N0}",
                listed == count
                    ? $"{count:N0}"
                    : throw new InvalidOperationException($"{listed} of {count} were listed."),
                bench.Time(() => bench.Spec(arguments), times: 3),
                bench.PeakMegabytes(arguments)
            );
        }
    }

    private static int Generate(string path, long bytes)
    {
        var text = string.Concat(Enumerable.Repeat("An order keeps its lines in the order of entry.\\n", 20));
        var nodes = string.Join(
            ',',
            Enumerable
                .Range(1, 20)
                .Select(node =>
                    $$$$""" "n{{{{node}}}}":{"parent":"n{{{{node - 1}}}}","message":{"author":{"role":"{{{{(node % 2 == 1 ? "user" : "assistant")}}}}"},"content":{"content_type":"text","parts":["{{{{text}}}}"]},"metadata":{}}}"""
                )
        );
        using var file = new StreamWriter(path);
        var count = 0;
        for (; file.BaseStream.Position < bytes; count++)
        {
            file.Write(
                $$$"""{{{(count == 0 ? '[' : ',')}}}{"id":"{{{count}}}","title":"Chat {{{count}}}","current_node":"n20","mapping":{"n0":{},{{{nodes}}}}}"""
            );
        }

        file.Write(']');
        return count;
    }
}
