using System.Diagnostics;
using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Evidence.Proof;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Workflow;
using SpecFlowAgent.Core.Workflow.Proving;
using SpecFlowAgent.Core.Workflow.Sessions;
using SpecFlowAgent.Core.Workflow.Validation.Rules;

namespace SpecFlowAgent.Core.Quick;

/// <summary>Checks that a quick task's current step is done, and decides from its output which comes next.</summary>
internal sealed partial class QuickStepCheck(ProjectStore store, ProjectView project, QuickTrack track)
{
    private readonly Session session = track.AsSession(project.Files);
    private readonly string reviewPath = $"{track.Folder}/review.md";

    private string NextCommand => project.OpenWork.Count > 1 ? $"spec quick next {track.Name}" : "spec quick next";

    /// <summary>The file that the track's current step has to write.</summary>
    public static string OutputPath(QuickTrack track)
    {
        var name = track.Stage is QuickStage.Plan or QuickStage.Small ? "tasks" : track.Step;
        return $"{track.Folder}/{name}.md";
    }

    /// <summary>Nobody reviews a small task, so one that did nothing must not pass for done.</summary>
    public static void RequireChange(Session session, SessionChanges changes)
    {
        if (changes.HasBaseline && changes.OwnPaths.Count == 0)
        {
            throw SpecException.Refused(
                ProofCodes.NoDifference,
                "None of the task's files has changed since it began.",
                $"Make the change. {QuickHints.NameFile(session)} "
                    + $"If nothing is to be done, run `spec quick next {session.Id.Name} --abandon`.",
                session.TasksPath
            );
        }
    }

    public QuickStage NextStage()
    {
        var output = RequireOutput();
        var openFindings = ReadOpenFindings();
        return track.Stage switch
        {
            QuickStage.Definition => AfterDefinition(output),
            QuickStage.Research => QuickStage.Plan,
            QuickStage.Plan => AfterPlan(),
            QuickStage.PlanReview => AfterPlanReview(output),
            QuickStage.Implementation => AfterImplementation(),
            QuickStage.Review when openFindings.Count > 0 => QuickStage.Response,
            QuickStage.Review => QuickStage.Polish,
            QuickStage.Response => AfterResponse(openFindings),
            QuickStage.Polish => AfterLastCheck(QuickStage.Retrospective),
            QuickStage.Small => AfterLastCheck(QuickStage.Done),
            QuickStage.Retrospective => QuickStage.Done,
            _ => throw new UnreachableException(),
        };
    }

    /// <summary>The first word, in lower case, of the last line such as <c>**Size**: Small, one file</c>.</summary>
    private static string? ReadLabel(MarkdownFile output, string name)
    {
        var value = output.FindLabels(name).LastOrDefault()?.Value;
        return value?.Split(' ', '.', ',')[0].ToLowerInvariant();
    }

    private QuickStage AfterDefinition(MarkdownFile definition) =>
        ReadLabel(definition, "Size") switch
        {
            "small" => QuickStage.Plan,
            "large" => QuickStage.Research,
            _ => throw NotDone("It needs a line `**Size**: small` or `**Size**: large`."),
        };

    private QuickStage AfterPlan()
    {
        RequirePlanOfAllowedSize();
        return QuickStage.PlanReview;
    }

    private QuickStage AfterPlanReview(MarkdownFile planReview)
    {
        RequirePlanOfAllowedSize();
        if (ReadLabel(planReview, "Approved") != "yes")
        {
            throw NotDone("The user has not approved the plan: it needs a line `**Approved**: yes`.");
        }

        ReadyReceipt.Record(project, store.Context, session, new EvidenceLog(session), commit: null);
        return QuickStage.Implementation;
    }

    private QuickStage AfterImplementation()
    {
        if (TasksRule.FindFaults(WorkLookup.RequireTasks(session)) is [var fault, ..])
        {
            throw NotDone(fault.Message);
        }

        return QuickStage.Review;
    }

    private QuickStage AfterResponse(List<ListItem> openFindings)
    {
        if (openFindings.Count > 0)
        {
            throw NotDone($"{reviewPath}:{openFindings[0].Line} is still (open).");
        }

        return QuickStage.Review;
    }

    private QuickStage AfterLastCheck(QuickStage next)
    {
        var changes = new SessionChanges(project, session, store.OpenWorkTree());
        var pass = FreshPassCheck.Require(store, project, session, changes);
        SharedWorkTree.RequireNoOverlap(project, session);
        if (track.Stage == QuickStage.Small)
        {
            RequireChange(session, changes);
        }

        WorkCommitter.Prepare(store, session, pass, changes);
        return next;
    }

    private MarkdownFile RequireOutput()
    {
        var output = MarkdownFile.Read(project.Files, OutputPath(track));
        if (output is null || string.IsNullOrWhiteSpace(output.Source.Value))
        {
            throw NotDone("This step's file is missing or empty.");
        }

        return output;
    }

    private void RequirePlanOfAllowedSize()
    {
        if (WorkLookup.RequireWellFormedTasks(session).Count.Total is 0 or > TaskList.MaxTasks)
        {
            throw NotDone($"The plan needs 1 to {TaskList.MaxTasks} tasks.");
        }

        SharedWorkTree.RequireNoOverlap(project, session);
    }

    private List<ListItem> ReadOpenFindings()
    {
        var items = MarkdownFile.Read(project.Files, reviewPath)?.ListItems ?? [];
        return items.FindAll(item => OpenFinding().IsMatch(item.Text));
    }

    private SpecException NotDone(string cause) =>
        SpecException.Refused(
            "step-not-done",
            cause,
            $"`{NextCommand}` says what the step asks for. Then run `{NextCommand} --done` again.",
            OutputPath(track)
        );

    // "R1 (open)" or "**R2** (Open)", at the start of an item.
    [GeneratedRegex(@"^\W*R[0-9]+\W*\(open\)", RegexOptions.IgnoreCase)]
    private static partial Regex OpenFinding();
}
