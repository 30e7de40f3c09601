using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Briefing.Handovers;

/// <summary>Tells which files are uncommitted, and where the files and the ticked tasks disagree.</summary>
internal static class UncommittedWork
{
    private const int MaxListedFiles = 20;
    private const int MaxDisagreementsOfAKind = 5;

    /// <returns>Sentences; none without a repository.</returns>
    public static List<string> Describe(BriefFacts facts, WorkTree tree)
    {
        try
        {
            return DescribeWithGit(facts, tree);
        }
        catch (SpecException error) when (error.Code == GitProcess.FailureCode)
        {
            // The rest of a handover is still worth having.
            return [$"Could not tell what is uncommitted. {Words.ToSingleLine(error.Message)}"];
        }
    }

    private static List<string> DescribeWithGit(BriefFacts facts, WorkTree tree)
    {
        if (!tree.Git.IsRepository)
        {
            return [];
        }

        var uncommitted = tree.ChangedSince();
        List<string> lines = [ListFiles(uncommitted)];
        if (facts is { Session: { } session, Tasks: { } tasks })
        {
            var changes = new SessionChanges(facts.Project, session, tree);
            lines.AddRange(OpenButChanged(tasks, changes, uncommitted).Take(MaxDisagreementsOfAKind));
            lines.AddRange(TickedButMissing(tasks, changes, session).Take(MaxDisagreementsOfAKind));
        }

        return lines;
    }

    private static string ListFiles(List<string> uncommitted)
    {
        if (uncommitted.Count == 0)
        {
            return "No code is uncommitted.";
        }

        var dotFilesLast = uncommitted.OrderBy(path => path.StartsWith('.'));
        return $"Uncommitted: {Words.CommaList(dotFilesLast, MaxListedFiles)}.";
    }

    private static IEnumerable<string> OpenButChanged(TaskList tasks, SessionChanges changes, List<string> uncommitted)
    {
        var filesOfTicked = tasks.Tasks.Where(task => task.IsDone).SelectMany(task => task.Files);
        var unexplained = uncommitted.Except(filesOfTicked.SelectMany(changes.CandidatePaths)).ToHashSet();
        foreach (var task in tasks.Open)
        {
            var changed = task.Files.SelectMany(changes.CandidatePaths).Where(unexplained.Contains).ToList();
            if (changed.Count > 0)
            {
                var files = Words.CommaList(changed);
                yield return $"Disagreement: {task.Id} is open, but {files} changed, so it may be half done.";
            }
        }
    }

    private static IEnumerable<string> TickedButMissing(TaskList tasks, SessionChanges changes, Session session)
    {
        foreach (var task in tasks.Tasks.Where(task => task.IsDone))
        {
            var missing = task.Files.FindAll(file => changes.Locate(file) is null && ShouldExist(session, task, file));
            if (missing.Count > 0)
            {
                yield return $"Disagreement: {task.Id} is ticked, but {Words.CommaList(missing)} does not exist.";
            }
        }
    }

    /// <summary>A tick records a null hash for a file that was not there, such as one that the task deleted.</summary>
    private static bool ShouldExist(Session session, TaskItem task, string file)
    {
        if (new EvidenceLog(session).TickOf(task.Id)?.Files is not { } hashes)
        {
            return false;
        }

        var wasAbsent = hashes.TryGetValue(file, out var hash) && hash is null;
        return !wasAbsent;
    }
}
