using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using YamlDotNet.Core;
using YamlDotNet.RepresentationModel;

namespace SpecFlowAgent.Core.Agents.Install.Content;

/// <summary>Our lines in a file of the user's, between the comments <c>spec:begin</c> and <c>spec:end</c>.</summary>
internal static partial class MarkedBlock
{
    /// <summary>The lines between the markers; null if the file has no block.</summary>
    public static string? Read(FileStore files, string path)
    {
        var block = BlockPattern().Match(ReadFile(files, path));
        return block.Success ? SourceText.ToLf(block.Groups["body"].Value) : null;
    }

    /// <summary>The user's part of a file.</summary>
    public static string ReadOutside(FileStore files, string path) => BlockPattern().Replace(ReadFile(files, path), "");

    /// <summary>Adds or replaces the block, or with null removes it. A file that is left empty is deleted.</summary>
    public static void Write(FileStore files, string path, string? body)
    {
        var source = new SourceText(ReadFile(files, path));
        var text = source.Apply([EditFor(source, path, body)]);
        if (text.Length == 0)
        {
            files.Delete(path);
            return;
        }

        if (body is not null && IsYamlFile(path) && !IsValidYaml(text))
        {
            throw SpecException.Unreadable(
                "yaml",
                $"spec's lines cannot be added to it safely. They are:\n{body}",
                "Add them by hand.",
                path
            );
        }

        files.Write(path, text);
    }

    private static TextEdit EditFor(SourceText source, string path, string? body)
    {
        var existing = BlockPattern().Match(source.Value);
        if (!existing.Success)
        {
            return Insertion(source, path, WithMarkers(path, body));
        }

        var start = existing.Index;
        var end = start + existing.Length;
        return body is null ? Removal(source, start, end) : new TextEdit(start, end, WithMarkers(path, body));
    }

    private static TextEdit Insertion(SourceText source, string path, string block)
    {
        if (source.Value.Length == 0)
        {
            return TextEdit.Insert(0, block);
        }

        // Codex cuts a long AGENTS.md off at the end.
        if (path == AgentHost.AgentsFile)
        {
            return TextEdit.Insert(0, block + "\n");
        }

        return TextEdit.Insert(source.Value.Length, "\n" + block);
    }

    /// <summary>At either end of the file, the line break that was inserted with the block goes too.</summary>
    private static TextEdit Removal(SourceText source, int start, int end)
    {
        if (start == 0)
        {
            var lineAfter = source.LineNumberAt(end);
            var firstKeptLine = source.LineSpan(lineAfter).IsEmpty ? lineAfter + 1 : lineAfter;
            return new TextEdit(0, source.StartOf(firstKeptLine), "");
        }

        if (end == source.Value.Length)
        {
            var lineBefore = source.LineNumberAt(start) - 1;
            return new TextEdit(source.EndOf(lineBefore), end, "");
        }

        return new TextEdit(start, end, "");
    }

    private static string WithMarkers(string path, string? body)
    {
        if (IsYamlFile(path) || Path.GetExtension(path) is ".toml" or AgentIgnoreFiles.BobFile)
        {
            return $"# spec:begin\n{body}# spec:end\n";
        }

        return $"<!-- spec:begin -->\n{body}<!-- spec:end -->\n";
    }

    private static bool IsYamlFile(string path) => path == ".roomodes" || Path.GetExtension(path) is ".yaml" or ".yml";

    private static bool IsValidYaml(string text)
    {
        try
        {
            new YamlStream().Load(new StringReader(text));
            return true;
        }
        catch (Exception error) when (error is YamlException or ArgumentException or InvalidOperationException)
        {
            return false;
        }
    }

    private static string ReadFile(FileStore files, string path) => files.Read(path)?.Text ?? "";

    // From a line "<!-- spec:begin -->" or "# spec:begin" to the end of the line "<!-- spec:end -->" or "# spec:end".
    [GeneratedRegex(
        @"^(<!--|#) spec:begin( -->)?\r?\n" + "(?<body>.*?)" + @"^(<!--|#) spec:end( -->)?(\r?\n)?",
        RegexOptions.Multiline | RegexOptions.Singleline
    )]
    private static partial Regex BlockPattern();
}
