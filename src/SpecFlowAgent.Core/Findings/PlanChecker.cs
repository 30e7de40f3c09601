using SpecFlowAgent.Core.Evidence.Tracing;
using SpecFlowAgent.Core.Findings.Rules;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Memory;
using SpecFlowAgent.Core.Plan.Phases;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Findings;

/// <summary>Runs the rules on what the files say: budgets, session folders, and the plan as a whole.</summary>
/// <param name="files">The project's files.</param>
/// <param name="onlyPath">The one file of interest, if any. Rules that cannot concern it are skipped.</param>
internal sealed class PlanChecker(FileStore files, string? onlyPath)
{
    /// <param name="project">Null if <c>state.json</c> or <c>config.json</c> cannot be read.</param>
    public List<Finding> Check(ProjectView? project)
    {
        var runner = new RuleRunner();
        CheckBudgets(runner);
        if (project is null)
        {
            return runner.Findings;
        }

        var trace = new Traceability(project);
        CheckSessions(runner, project, trace);
        if (onlyPath is null || IsPlanFile(onlyPath))
        {
            CheckWholePlan(runner, project, trace);
        }

        return runner.Findings;
    }

    private static void CheckWholePlan(RuleRunner runner, ProjectView project, Traceability trace)
    {
        runner.Run(() => StructureRules.CheckSeverityCodes(project.Config));
        runner.Run(() => LinkRules.CheckState(project));
        runner.Run(() => PrerequisiteRules.Check(project));
        runner.Run(() => SessionRules.CheckChangedRequirements(trace));
        runner.Run(() => RequirementRules.CheckDuplicates(project, trace.Requirements));
        runner.Run(() => StubSizeRules.CheckTooLong(project));
        runner.Run(() => PackageRules.CheckRegistered(project));

        if (!project.HasUnfoldedBooks)
        {
            CheckStatuses(runner, project);
        }
    }

    private static void CheckStatuses(RuleRunner runner, ProjectView project)
    {
        runner.Run(() => StatusRules.CheckPhasesTable(project));
        runner.Run(() => StatusRules.CheckStubs(project));
        var phases = runner.TryRead(() => project.Phases) ?? [];
        foreach (var phase in phases)
        {
            runner.Run(() => CheckPhase(project, phase));
        }
    }

    private static List<Finding> CheckPhase(ProjectView project, Phase phase)
    {
        if (phase.Folder is not { } folder)
        {
            return [];
        }

        var tracker = MarkdownFile.Read(project.Files, folder.TrackerPath);
        var findings = PhaseFolderRules.Check(project, folder, tracker);
        if (tracker is not null)
        {
            findings.AddRange(StatusRules.CheckTracker(project, phase, tracker));
        }

        return findings;
    }

    private void CheckBudgets(RuleRunner runner)
    {
        foreach (var name in MemoryDocuments.MaxLines.Keys)
        {
            if (onlyPath is null || onlyPath == files.Root.SpecPath(name))
            {
                runner.Run(() => BudgetRules.Check(files, name));
            }
        }
    }

    private void CheckSessions(RuleRunner runner, ProjectView project, Traceability trace)
    {
        foreach (var session in project.Sessions)
        {
            if (onlyPath is null || ProjectPath.FolderOf(onlyPath) == session.Path)
            {
                runner.Run(() => SessionChecker.Check(project, session, trace.Requirements));
            }
        }
    }

    /// <summary>Whether the rules on the whole plan can have a finding in this file.</summary>
    private bool IsPlanFile(string path) =>
        path.StartsWith(files.Root.SpecPath("PRD/"), StringComparison.Ordinal)
        || ProjectPath.NameOf(path) is "spec.md" or "state.json" or "config.json";
}
