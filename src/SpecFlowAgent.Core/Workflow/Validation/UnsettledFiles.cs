using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Workflow.Validation;

/// <summary>
/// The files that changed while the gates ran for the second time, so that no gate saw them as they are.
/// </summary>
/// <param name="Rewritten">Those that changed in the first run too, which points to a gate that writes them.</param>
/// <param name="Edited">The others, which point to someone who is still at work.</param>
internal sealed record UnsettledFiles(List<string> Rewritten, List<string> Edited)
{
    private static readonly string[] ReportExtensions =
    [
        "",
        ".log",
        ".txt",
        ".out",
        ".tmp",
        ".xml",
        ".trx",
        ".json",
        ".csv",
        ".html",
        ".png",
        ".info",
        ".coverage",
        ".binlog",
        ".nupkg",
        ".zip",
    ];

    public static UnsettledFiles None { get; } = new([], []);

    /// <summary>
    /// Takes the hashes of the work tree before the first run, between the two, and after the second.
    /// </summary>
    public static UnsettledFiles Of(
        Dictionary<string, string> before,
        Dictionary<string, string> between,
        Dictionary<string, string> after
    )
    {
        var inFirstRun = WorkTree.Differences(before, between).ToHashSet();
        var inSecondRun = WorkTree.Differences(between, after);

        // A report may get a new name each time, such as logs/run-1432.txt.
        var createdKinds = between.Keys.Except(before.Keys).Where(IsReport).Select(WithoutName).ToHashSet();
        var rewritten = inSecondRun.FindAll(path =>
            inFirstRun.Contains(path) || (!between.ContainsKey(path) && createdKinds.Contains(WithoutName(path)))
        );
        return new UnsettledFiles(rewritten, [.. inSecondRun.Except(rewritten)]);
    }

    private static bool IsReport(string path) => ReportExtensions.Contains(Path.GetExtension(path));

    /// <summary>A path's top folder and its extension.</summary>
    private static (string, string) WithoutName(string path) =>
        (ProjectPath.FolderOf(path).Split('/')[0], Path.GetExtension(path));
}
