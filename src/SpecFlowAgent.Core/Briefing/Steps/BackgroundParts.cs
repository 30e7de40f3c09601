using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Memory;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Core.Briefing.Steps;

/// <summary>
/// The parts of a brief that come from the PRD, the conventions and memory, ranked by how well they match the work.
/// </summary>
internal sealed class BackgroundParts(BriefFacts facts, WorkflowStep step)
{
    private static readonly string[] PrdOutlineHeadings = ["Phases", "Goals", "Open Questions"];
    private static readonly string[] KeyConventionHeadings = ["Stack", "Test", "Error", "Naming", "Code"];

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

    public List<BriefPart> All()
    {
        var subject = PlansProject ? PhaseSubject() : facts.Subject;
        var prd = PrdSections(subject);
        var conventions = ConventionSections(subject);
        return [.. prd, .. UxSections(subject), .. conventions, .. RememberedItems(subject)];
    }

    private static double PriorityInConventions(Heading heading) =>
        KeyConventionHeadings.Any(heading.Mentions) ? BriefPriority.KeyConvention : BriefPriority.OtherConvention;

    private string PhaseSubject()
    {
        var number = PlanOrder.PhaseToPlan(facts.Project);
        var name = facts.Project.Phases.Find(phase => phase.Number == number)?.Name;
        return $"Phase {number:00} {name}";
    }

    private List<BriefPart> PrdSections(string subject)
    {
        if (!PlansProject && step != WorkflowStep.PlanSession)
        {
            return [];
        }

        var sections = DocumentParts.Sections(facts.Project.Prd, "PRD", PriorityInPrd);
        var ranked = BriefPart.RankByRelevance(sections, subject, BriefPriority.PrdBonus);
        return ranked.FindAll(part => part.Priority >= BriefPriority.MinRelevant);
    }

    private double PriorityInPrd(Heading heading)
    {
        // Requirements and constraints are already there, one by one.
        if (heading.Mentions("Constraint"))
        {
            return BriefPart.Excluded;
        }

        var isOutline = heading.Text is "Overview" or "Users" || PrdOutlineHeadings.Any(heading.Mentions);
        return PlansProject && isOutline ? BriefPriority.PrdOutline : BriefPriority.OtherPrdSection;
    }

    private List<BriefPart> UxSections(string subject)
    {
        if (step is not (WorkflowStep.PlanSession or WorkflowStep.PhaseBuild))
        {
            return [];
        }

        var sections = DocumentParts.Sections(facts.ReadDocument("PRD/PRD_UX.md"), "UX", _ => BriefPriority.UxSection);
        return BriefPart.RankByRelevance(sections, subject, BriefPriority.UxBonus);
    }

    private List<BriefPart> ConventionSections(string subject)
    {
        if (!ConcernsCode)
        {
            return [];
        }

        var conventions = facts.ReadDocument(MemoryDocuments.ConventionsFileName);
        var sections = DocumentParts.Sections(conventions, "Conventions", PriorityInConventions);
        return BriefPart.RankByRelevance(sections, subject, BriefPriority.ConventionBonus);
    }

    private List<BriefPart> RememberedItems(string subject)
    {
        if (step == WorkflowStep.UpdatePrd)
        {
            return [];
        }

        List<BriefPart> items =
        [
            .. facts.Remembered("Memory", BriefPriority.Memory, MemoryGroupKinds),
            .. facts.Remembered("Concerns and lessons", BriefPriority.ConcernOrLesson, LessonGroupKinds),
        ];
        return BriefPart.RankByRelevance(items, subject, BriefPriority.MemoryBonus);
    }
}
