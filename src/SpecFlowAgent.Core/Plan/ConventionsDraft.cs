using SpecFlowAgent.Core.Plan.Memory;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Plan;

/// <summary>
/// The conventions as <c>spec init</c> wrote them. Their last line has a hash of the rest, so any edit shows that
/// someone has fitted them.
/// </summary>
internal static class ConventionsDraft
{
    private const int HashLength = 8;

    public static string Mark(string text) => $"{text}\n{MarkFor(text)}\n";

    public static bool IsUntouched(ProjectView project)
    {
        var path = project.Root.SpecPath(MemoryDocuments.ConventionsFileName);
        var lines = SourceText.ToLf(project.Files.TryReadText(path) ?? "").TrimEnd().Split('\n');
        return lines[^1] == MarkFor(string.Join('\n', lines[..^1]));
    }

    private static string MarkFor(string text) =>
        $"<!-- Draft {Hash.Sha256(text.Trim())[..HashLength]}: "
        + "/initspec fits this to the code, and deletes this line. -->";
}
