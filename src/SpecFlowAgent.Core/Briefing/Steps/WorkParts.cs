using SpecFlowAgent.Core.Briefing.Maps;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Gates.Detection;
using SpecFlowAgent.Core.Memory.CarryForward;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Memory;
using SpecFlowAgent.Core.Processes;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Core.Briefing.Steps;

/// <summary>The parts of a brief that say what to work on: the task, and what the step needs to do it.</summary>
internal sealed class WorkParts(BriefFacts facts, RunContext context)
{
    private const int MaxListedChats = 20;
    private const string ProjectCommandsName = "defaults/project-commands.md";

    private static readonly string[] KeyHeadingsToImplement = ["Approach", "Notes", "Objective"];
    private static readonly string[] KeyHeadingsToValidate = ["Objective", "Scope", "Testing"];

    private readonly ProjectView project = facts.Project;
    private readonly MarkdownFile? spec = facts.Session?.ReadSpec();

    public List<BriefPart> For(WorkflowStep step)
    {
        // A quick task is not the session's next one.
        var task = facts.Task is null || step == WorkflowStep.Quick ? "" : TaskBullet.Full(facts.Task);
        var parts = step switch
        {
            WorkflowStep.PlanSession => ForPlanningSession(),
            WorkflowStep.Implement => ForImplementing(),
            WorkflowStep.Validate or WorkflowStep.CodeReview => ForValidating(),
            WorkflowStep.UpdatePrd => ForUpdatingPrd(),
            WorkflowStep.PhaseBuild or WorkflowStep.CreatePrd or WorkflowStep.CreateUxPrd => ForPlanningProject(),
            WorkflowStep.Documents => ForDocumenting(),
            _ => ForOtherSteps(),
        };
        return [new BriefPart("Task", task), .. parts, .. ShellNote(step)];
    }

    private static double PriorityToImplement(Heading heading)
    {
        if (KeyHeadingsToImplement.Any(heading.Mentions))
        {
            return BriefPriority.KeySpecSection;
        }

        return heading.Mentions("Prerequisites") ? BriefPart.Excluded : BriefPriority.OtherSpecSection;
    }

    private static double PriorityToValidate(Heading heading)
    {
        if (heading.Mentions("Success"))
        {
            return BriefPriority.SuccessCriteria;
        }

        return KeyHeadingsToValidate.Any(heading.Mentions) ? BriefPriority.KeySpecSection : BriefPart.Excluded;
    }

    private static double PriorityInStub(Heading heading) =>
        heading.Mentions("Objective") ? BriefPart.Required : BriefPriority.StubSection;

    /// <summary>For the steps that write or run <c>Check:</c> lines.</summary>
    private List<BriefPart> ShellNote(WorkflowStep step)
    {
        if (step is not (WorkflowStep.PlanSession or WorkflowStep.Implement or WorkflowStep.Quick))
        {
            return [];
        }

        var text = ShellLocator.HasSh(context)
            ? "`Check:` lines run in the POSIX shell `sh`."
            : "`Check:` lines run in `cmd`, as there is no `sh`. Use only plain words, double quotes and `&&`.";
        return [new BriefPart("Shell", text)];
    }

    private List<BriefPart> ForPlanningSession()
    {
        var parts = new List<BriefPart>();
        if (facts.Stub is { } stub)
        {
            var place = stub.IsWritten ? stub.Path : "no stub yet; `spec session start` writes it";
            parts.Add(new BriefPart("Stub", $"{stub.Id}: {stub.Title} ({place})"));
            if (!stub.IsNamed)
            {
                var start = $"spec session start phase{stub.Id.Phase:00}-session{stub.Id.Label}-NAME";
                var advice = $"Choose its work from the PRD, and name it with `{start}`.";
                parts.Add(new BriefPart("Stub", $"Only the phase's count knows this session. {advice}"));
            }

            parts.AddRange(DocumentParts.Sections(stub.File, "Stub", PriorityInStub));
        }

        var changed = RequirementParts.Changed(project, context);
        var others = RequirementParts.OfSession(facts).ExceptBy(changed.Select(part => part.Name), part => part.Name);
        return [.. parts, .. changed, .. others, .. Code(), Gates(), ProjectCommands()];
    }

    private List<BriefPart> ForImplementing()
    {
        var sections = DocumentParts.Sections(spec, "Spec", PriorityToImplement);
        return
        [
            .. RequirementParts.OfSession(facts),
            .. BriefPart.RankByRelevance(sections, facts.Subject, BriefPriority.SpecBonus),
            .. Code(),
            Gates(),
            ProjectCommands(),
            CodingGuidelines(),
        ];
    }

    private List<BriefPart> ForValidating() =>
        [.. DocumentParts.Sections(spec, "Spec", PriorityToValidate), .. RequirementParts.OfSession(facts), Gates()];

    private List<BriefPart> ForUpdatingPrd()
    {
        var parts = DocumentParts.SectionsAbout("Objective", spec, "Spec", BriefPriority.FinishedObjective);
        if (facts.Session is not { } session)
        {
            return parts;
        }

        foreach (var note in SessionEvents.ReadNotes(session))
        {
            var text = $"- ({note.Kind.ToName()}) {note.Text}";
            parts.Add(new BriefPart("Notes", text, BriefPriority.SessionNote, session.NotesPath));
        }

        return parts;
    }

    private List<BriefPart> ForPlanningProject() =>
        [
            ImportedChats(),
            .. RequirementParts.Changed(project, context),
            .. RequirementParts.NotBuilt(project),
            .. OpenBacklog(),
        ];

    private List<BriefPart> ForDocumenting()
    {
        var phase = project.Completed.LastOrDefault()?.Phase;
        var source = project.Root.SpecPath("specs/");
        var parts = new List<BriefPart>();
        foreach (var session in project.LiveSessions.Where(session => session.Id.Phase == phase))
        {
            var text = $"- {session.SummaryPath}";
            parts.Add(new BriefPart("What the phase built", text, BriefPriority.SessionSummary, source));
        }

        parts.Add(Gates());
        return parts;
    }

    private List<BriefPart> ForOtherSteps() => [Gates(), ProjectCommands()];

    private BriefPart ImportedChats()
    {
        var sources = project.Files.FilesIn(project.Root.SpecPath("sources"));
        var chats = sources.Where(path => path.EndsWith(".md", StringComparison.Ordinal)).Take(MaxListedChats);
        var text = string.Join('\n', chats.Select(path => $"- {path}"));
        return new BriefPart("Imported chats", text, BriefPriority.ImportedChats, project.Root.SpecPath("sources/"));
    }

    private List<BriefPart> OpenBacklog()
    {
        var backlog = facts.ReadDocument(Backlog.FileName);
        return DocumentParts.SectionsAbout("Open", backlog, "Backlog", BriefPriority.OpenBacklog);
    }

    private static string DescribeGate(Gate gate)
    {
        var folder = gate.Cwd is null ? "" : $" (in {gate.Cwd})";
        return $"- {gate.Name}: {MarkdownText.InlineCode(gate.Run)}{folder}";
    }

    private BriefPart Gates()
    {
        var lines = GateDetection.For(project, context).Select(DescribeGate);
        return new BriefPart("Gates", string.Join('\n', lines), BriefPriority.Gates, "`spec gates list`");
    }

    private List<BriefPart> Code() =>
        TouchedCode.For(facts, context, "The code that it touches", BriefPriority.TouchedCode);

    private BriefPart CodingGuidelines()
    {
        var text = DefaultFiles.ReadBuiltInPlusOverride(project.Files, "defaults/coding-guidelines.md");
        var withoutTitle = text[text.IndexOf('\n', StringComparison.Ordinal)..];
        return new BriefPart(
            "Coding guidelines",
            withoutTitle,
            BriefPriority.CodingGuidelines,
            "`spec review`",
            "Coding guidelines"
        );
    }

    private BriefPart ProjectCommands()
    {
        var text = DefaultFiles.ReadOverride(project.Files, ProjectCommandsName) ?? "";
        return new BriefPart("Gates", text, BriefPriority.ProjectCommands, project.Root.SpecPath(ProjectCommandsName));
    }
}
