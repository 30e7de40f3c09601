using SpecFlowAgent.Core.Briefing.Rules;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Plan.Memory;
using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Core.Briefing.Steps;

/// <summary>The parts of a brief that come from the project's documents and its memory.</summary>
internal sealed class BackgroundParts(BriefFacts facts, WorkflowStep step)
{
    private static readonly string[] PrdOutlineHeadings = ["Phases", "Goals", "Open Questions"];

    private static readonly string[] MemoryGroupKinds =
    [
        MemoryKinds.Decision,
        MemoryKinds.Preference,
        MemoryKinds.Fact,
        MemoryKinds.Question,
    ];

    private static readonly string[] LessonGroupKinds =
    [
        MemoryKinds.Concern,
        MemoryKinds.Avoid,
        MemoryKinds.Lesson,
        MemoryKinds.Tool,
    ];

    private bool PlansProject => step is WorkflowStep.PhaseBuild or WorkflowStep.CreatePrd or WorkflowStep.CreateUxPrd;

    private bool ConcernsCode =>
        step
            is WorkflowStep.PlanSession
                or WorkflowStep.Implement
                or WorkflowStep.Validate
                or WorkflowStep.CodeReview
                or WorkflowStep.Quick
                or WorkflowStep.Audit
                or WorkflowStep.InitSpec;

    /// <param name="work">The parts that say what to do, which these are not to repeat.</param>
    public List<BriefPart> Beside(List<BriefPart> work)
    {
        if (ConcernsCode)
        {
            var constraints = facts.HardConstraints();
            return [.. constraints, .. new StandingRules(facts).Choose([.. work, .. constraints], RememberedItems())];
        }

        var subject = PlansProject ? PhaseSubject() : facts.Subject;
        var remembered = BriefPart.RankByRelevance(RememberedItems(), subject, BriefPriority.MemoryBonus);
        return [.. facts.Constraints(), .. PrdSections(subject), .. UxSections(subject), .. remembered];
    }

    private static double PriorityInPrd(Heading heading)
    {
        // The constraints are already there.
        if (heading.Mentions("Constraint"))
        {
            return BriefPart.Excluded;
        }

        var isOutline = heading.Text is "Overview" or "Users" || PrdOutlineHeadings.Any(heading.Mentions);
        return isOutline ? BriefPriority.PrdOutline : BriefPriority.OtherPrdSection;
    }

    private string PhaseSubject()
    {
        var number = PlanOrder.PhaseToPlan(facts.Project);
        var name = facts.Project.Phases.Find(phase => phase.Number == number)?.Name;
        return $"Phase {number:00} {name}";
    }

    private List<BriefPart> PrdSections(string subject)
    {
        if (!PlansProject)
        {
            return [];
        }

        var sections = DocumentParts.Sections(facts.Project.Prd, "PRD", PriorityInPrd);
        var ranked = BriefPart.RankByRelevance(sections, subject, BriefPriority.PrdBonus);
        return ranked.FindAll(part => part.Priority >= BriefPriority.MinRelevant);
    }

    private List<BriefPart> UxSections(string subject)
    {
        if (step != WorkflowStep.PhaseBuild)
        {
            return [];
        }

        var sections = DocumentParts.Sections(facts.ReadDocument("PRD/PRD_UX.md"), "UX", _ => BriefPriority.UxSection);
        return BriefPart.RankByRelevance(sections, subject, BriefPriority.UxBonus);
    }

    private List<BriefPart> RememberedItems()
    {
        if (step == WorkflowStep.UpdatePrd)
        {
            return [];
        }

        return
        [
            .. facts.Remembered("Memory", BriefPriority.Memory, MemoryGroupKinds),
            .. facts.Remembered("Concerns and lessons", BriefPriority.ConcernOrLesson, LessonGroupKinds),
        ];
    }
}
