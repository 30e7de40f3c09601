using SpecFlowAgent.Core.Findings.Rules;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Findings;

/// <summary>Runs the rules that look at the text of each Markdown and JSON file in the spec folder.</summary>
/// <param name="files">The project's files.</param>
/// <param name="context">What git is run with.</param>
/// <param name="project">Null if <c>state.json</c> or <c>config.json</c> cannot be read.</param>
internal sealed class TextFileChecker(FileStore files, RunContext context, ProjectView? project)
{
    // Imported text and Apex's scripts are not ours to judge.
    private static readonly string[] ExemptFolders = ["sources/", "scripts/"];

    // Git is run only once a file turns out to hold a CR.
    private readonly Lazy<LineEndPolicy?> lineEnds = new(() => TryReadLineEnds(files.Root, context));

    public List<Finding> Check(List<string> paths)
    {
        var runner = new RuleRunner();
        foreach (var path in paths.Where(ShouldCheck))
        {
            runner.Run(() => CheckFile(path));
        }

        return runner.Findings;
    }

    /// <summary>Where git cannot tell, every CR is reported, which errs on the safe side.</summary>
    private static LineEndPolicy? TryReadLineEnds(ProjectRoot root, RunContext context)
    {
        var git = new Git(root, context);
        try
        {
            return git.IsRepository ? git.LineEnds(root.SpecDir) : null;
        }
        catch (SpecException error) when (error.Code == GitProcess.FailureCode)
        {
            return null;
        }
    }

    private bool ShouldCheck(string path)
    {
        var pathInSpecFolder = path[(files.Root.SpecDir.Length + 1)..];
        var isExempt = ExemptFolders.Any(folder => pathInSpecFolder.StartsWith(folder, StringComparison.Ordinal));
        return !isExempt && Path.GetExtension(path) is ".md" or ".json" or ".jsonl";
    }

    private List<Finding> CheckFile(string path)
    {
        if (files.Read(path) is not { } file)
        {
            return [];
        }

        return
        [
            .. FileRules.CheckConflictMarkers(file, new Git(files.Root, context).TryReadAncestorOfConflict),
            .. FileRules.CheckLineEndings(file, IsNormalizedByGit),
            .. CheckAscii(file),
            .. FileRules.CheckSecrets(file).Select(finding => finding with { Session = FindOwner(path) }),
        ];
    }

    private bool IsNormalizedByGit(string path) => lineEnds.Value is { } policy && !policy.KeepsCr(path);

    private IEnumerable<Finding> CheckAscii(TextFile file)
    {
        var isMarkdown = file.Path.EndsWith(".md", StringComparison.Ordinal);
        if (!isMarkdown || project is { Config.WantsAscii: false })
        {
            return [];
        }

        var findings = FileRules.CheckAscii(file);
        if (project?.Current is { } current && (file.Path == current.SpecPath || file.Path == current.TasksPath))
        {
            return findings.Select(finding => finding with { Severity = Severity.Error, Session = current.Id });
        }

        return findings;
    }

    /// <summary>The session whose folder holds the file, or whose stub it is.</summary>
    private SessionId? FindOwner(string path)
    {
        var folderName = ProjectPath.NameOf(ProjectPath.FolderOf(path));
        return SessionId.Parse(folderName) ?? project?.Stubs.Find(stub => stub.Path == path)?.Id;
    }
}
