using System.Text;
using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Evidence.Proof.Changes;
using SpecFlowAgent.Core.Formats;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow;
using SpecFlowAgent.Core.Workflow.Proving;

namespace SpecFlowAgent.Core.Briefing;

/// <summary>
/// What <c>spec review</c> returns: the changes, what they were meant to do, and the checklists for their languages.
/// </summary>
internal sealed record ReviewBrief(List<string> Files, List<string> Profiles, string Text)
{
    /// <summary>About 15,000 tokens. The files past it are only listed.</summary>
    private const int MaxDiffLength = 60_000;

    public static ReviewBrief Of(ProjectStore store)
    {
        var project = store.Read();
        var files = project.Files;
        var tree = store.OpenWorkTree();
        var session = WorkLookup.FindActiveWork(project);
        var changed = ChangedFiles(project, session, tree);
        var checklists = new ReviewProfiles(files);
        var profiles = checklists.For(changed);
        var model = new TemplateModel
        {
            ["changes"] = DescribeChanges(files, tree, changed),
            ["diff"] = ReadDiff(store, session),
            ["folder"] = session?.Path ?? "",
            ["spec"] = ReadSpec(files, session),
            ["guidelines"] = DefaultFiles.ReadBuiltInPlusOverride(files, "defaults/coding-guidelines.md"),
            ["commands"] = DefaultFiles.ReadOverrideOrBuiltIn(files, "defaults/project-commands.md"),
            ["profiles"] = profiles.ConvertAll(checklists.Read),
        };
        var text = TemplateRenderer.Render(files, "prompts/review.md", model);
        return new ReviewBrief(changed, profiles, SecretScanner.Redact(text));
    }

    private static List<string> ChangedFiles(ProjectView project, Session? session, WorkTree tree)
    {
        if (session is null)
        {
            tree.Git.RequireRepository("Only git can tell what changed", "start a session with `spec session start`");
            return tree.ChangedSince();
        }

        return new SessionChanges(project, session, tree).ChangedPaths;
    }

    /// <summary>Against the session's start, so that it has new files and work that is committed already.</summary>
    private static string ReadDiff(ProjectStore store, Session? session)
    {
        try
        {
            var work = session is null
                ? new WorkReader(store.Root, store.Context).Since("HEAD")
                : SessionWork.Read(store, session);
            return FitDiffs(work.Files, new AgentIgnoreFiles(store.OpenFiles()));
        }
        catch (SpecException error) when (SessionWork.IsUnavailable(error))
        {
            return $"There is no diff, so read the files whole. {error.Cause}";
        }
    }

    private static string FitDiffs(List<ChangedFile> files, AgentIgnoreFiles ignoreFiles)
    {
        var shown = new StringBuilder();
        var leftOut = new List<string>();
        foreach (var file in files)
        {
            if (ignoreFiles.Shows(file.Path) && DiffOf(file) is { } diff && shown.Length + diff.Length <= MaxDiffLength)
            {
                shown.Append(diff);
            }
            else
            {
                leftOut.Add(file.Path);
            }
        }

        var block = shown.Length == 0 ? "" : CodeFence.Wrap(shown.ToString(), "diff");
        return leftOut.Count == 0
            ? block
            : $"{block}\nToo long to show, not text, or ignored: {string.Join(", ", leftOut)}".Trim();
    }

    /// <summary>Null for a file that is not text.</summary>
    private static string? DiffOf(ChangedFile file)
    {
        var isText = file.Before?.IsText != false && file.After?.IsText != false;
        return isText ? UnifiedDiff.Render([new FileChange(file.Path, file.Before?.Bytes, file.After?.Bytes)]) : null;
    }

    /// <summary>Each path with the size of its change, as in "src/Order.cs (+12 -3)".</summary>
    private static List<string> DescribeChanges(FileStore files, WorkTree tree, List<string> changed)
    {
        var counted = tree.Git.IsRepository ? tree.Git.LineCounts() : [];
        var lineCounts = counted.ToLookup(file => file.Path, file => $"+{file.Added} -{file.Removed}");
        var descriptions = new List<string>();
        foreach (var path in changed)
        {
            var size = lineCounts[path].FirstOrDefault() ?? "new, or already committed: read it whole";
            descriptions.Add(files.Exists(path) ? $"{path} ({size})" : $"{path} (deleted)");
        }

        return descriptions;
    }

    /// <summary>A session's spec, or a quick task's definition or, on the small path, its tasks.</summary>
    private static string ReadSpec(FileStore files, Session? session)
    {
        TextFile? spec = null;
        if (session is not null)
        {
            var definition = ProjectPath.Join(session.Path, QuickTrack.DefinitionFileName);
            spec = files.Read(session.IsSmallQuickTask ? session.TasksPath : session.SpecPath)
                ?? files.Read(definition);
        }

        return SourceText.ToLf(spec?.Text ?? "There is none; judge the change on its own.").Trim();
    }
}
