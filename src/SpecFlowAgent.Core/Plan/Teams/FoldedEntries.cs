using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Plan.Teams;

/// <summary>
/// The names of all entries that were folded. A branch that goes on after a squash merge brings its entries again,
/// and they must not undo what was decided since.
/// </summary>
internal static class FoldedEntries
{
    /// <returns>The paths that they had.</returns>
    public static HashSet<string> Read(FileStore files)
    {
        var lines = TextOf(files).Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        return [.. lines.Select(line => files.Root.SpecPath($"{TeamEntries.FolderName}/{line.Trim('"')}"))];
    }

    public static void Add(FileStore files, IEnumerable<string> paths)
    {
        var lines = paths.Select(path => $"\"{ProjectPath.NameOf(path)}\"\n");
        files.Write(ListPath(files), TextOf(files) + string.Concat(lines));
    }

    private static string ListPath(FileStore files) => files.Root.SpecPath($"{TeamEntries.FolderName}/folded.jsonl");

    private static string TextOf(FileStore files) => SourceText.ToLf(files.Read(ListPath(files))?.Text ?? "");
}
