namespace SpecFlowAgent.Benchmarks;

/// <summary>Whether listing an export takes time in step with its size, and memory that does not grow.</summary>
internal static class ImportBenchmark
{
    private const string ExportName = "conversations.json";
    private const string MessageLine = "An order keeps its lines in the order of entry.\\n";
    private const long BytesPerMegabyte = 1024 * 1024;
    private const int MessagesPerChat = 20;
    private const int LinesPerMessage = 20;

    private static readonly int[] SizesInMegabytes = [256, 512, 1024];

    public static void Run(Bench bench)
    {
        Table.Header("ChatGPT export (MB)", "Conversations", "`spec import --list` (ms)", "Peak memory (MB)");
        foreach (var megabytes in SizesInMegabytes)
        {
            Measure(bench, megabytes);
        }
    }

    private static void Measure(Bench bench, int megabytes)
    {
        var count = WriteExport(Path.Combine(bench.Folder, ExportName), megabytes * BytesPerMegabyte);
        string[] arguments = ["import", ExportName, "--list", "--json"];
        var listed = bench.SpecJson(arguments)?["conversations"]?.AsArray().Count;
        if (listed != count)
        {
            throw new InvalidOperationException($"{listed} of {count} were listed.");
        }

        Table.Row($"{megabytes:N0}", $"{count:N0}", bench.TimeSlowSpec(arguments), bench.PeakMegabytes(arguments));
    }

    /// <returns>The number of conversations that it took to reach the size.</returns>
    private static int WriteExport(string path, long minBytes)
    {
        var messages = string.Join(',', Enumerable.Range(1, MessagesPerChat).Select(MessageNodeJson));
        using var file = new StreamWriter(path);
        var count = 0;
        while (file.BaseStream.Position < minBytes)
        {
            file.Write(count == 0 ? '[' : ',');
            file.Write(ConversationJson(count, messages));
            count++;
        }

        file.Write(']');
        return count;
    }

    private static string ConversationJson(int id, string messages)
    {
        var mapping = $$"""{"n0":{},{{messages}}}""";
        var lastNode = $"n{MessagesPerChat}";
        return $$"""{"id":"{{id}}","title":"Chat {{id}}","current_node":"{{lastNode}}","mapping":{{mapping}}}""";
    }

    /// <summary>A member of a conversation's mapping. Each is the child of the one before.</summary>
    private static string MessageNodeJson(int number)
    {
        var role = number % 2 == 1 ? "user" : "assistant";
        var text = string.Concat(Enumerable.Repeat(MessageLine, LinesPerMessage));
        var content = $$"""{"content_type":"text","parts":["{{text}}"]}""";
        var message = $$$"""{"author":{"role":"{{{role}}}"},"content":{{{content}}},"metadata":{}}""";
        return $$""" "n{{number}}":{"parent":"n{{number - 1}}","message":{{message}}}""";
    }
}
