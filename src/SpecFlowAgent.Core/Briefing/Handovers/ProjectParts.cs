using SpecFlowAgent.Core.Briefing.Maps;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Gates.Detection;
using SpecFlowAgent.Core.Memory.CarryForward;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Memory;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Toolchains;

namespace SpecFlowAgent.Core.Briefing.Handovers;

/// <summary>The first half of a handover, a method for each heading: what the project is, and its rules.</summary>
internal sealed class ProjectParts(BriefFacts facts, RunContext context)
{
    private const int MaxDescriptionLength = 400;
    private const int RecentSessions = 2;

    private static readonly string[] OverviewTitles = ["Overview", "Goals", "Non-Goals"];

    private readonly ProjectView project = facts.Project;
    private readonly MarkdownFile? conventions = facts.ReadDocument(MemoryDocuments.ConventionsFileName);
    private readonly List<string> stacks = DetectStacks(facts.Project);

    public List<BriefPart> All() =>
        [.. Project(), .. Stack(), .. Architecture(), .. Decisions(), .. Constraints(), .. Conventions()];

    private static List<string> DetectStacks(ProjectView project)
    {
        var atRoot = StackDetection.FindManifests(project.Files, "").Select(found => found.Stack);
        var inPackages = project.State.Packages.Select(package => $"{package.Path}: {package.Stack}");
        return [.. atRoot.Union(inPackages)];
    }

    /// <summary>The stack and the projects are under headings of their own.</summary>
    private static double PriorityInConventions(Heading heading) =>
        heading.Mentions("Stack") || heading.Text == "Projects" ? BriefPart.Excluded : HandoverPriority.Convention;

    private List<BriefPart> Project()
    {
        const string Group = HandoverHeadings.Project;
        var name = Words.ToSingleLine(project.State.ProjectName);
        var description = Words.Truncate(Words.ToSingleLine(project.State.Description ?? ""), MaxDescriptionLength);
        return
        [
            new BriefPart(Group, $"{name}. {description}"),
            .. DocumentParts.SectionsTitled(OverviewTitles, project.Prd, Group, HandoverPriority.PrdOverview),
        ];
    }

    private List<BriefPart> Stack()
    {
        const string Group = HandoverHeadings.Stack;
        var gates = GateDetection.For(project, context);
        var gateLines = gates.Select(gate => $"Gate {gate.Name}: {MarkdownText.InlineCode(gate.Run)}");
        var list = string.Join('\n', stacks.Concat(gateLines).Select(line => $"- {line}"));
        return
        [
            new BriefPart(Group, list, HandoverPriority.StackAndGates, "`spec gates list`"),
            .. DocumentParts.SectionsAbout("Stack", conventions, Group, HandoverPriority.StackInConventions),
            .. DocumentParts.SectionsAbout("Stack", project.Prd, Group, HandoverPriority.StackInPrd),
        ];
    }

    private List<BriefPart> Architecture()
    {
        const string Group = HandoverHeadings.Architecture;
        var spec = facts.Session?.ReadSpec();
        return
        [
            .. TouchedCode.For(facts, context, Group, HandoverPriority.ArchitectureInPrd),
            .. DocumentParts.SectionsAbout("Technical Approach", spec, Group, HandoverPriority.TechnicalApproach),
            .. DocumentParts.SectionsAbout("Architecture", project.Prd, Group, HandoverPriority.ArchitectureInPrd),
            .. DocumentParts.SectionsTitled(["Projects"], conventions, Group, HandoverPriority.ProjectsInConventions),
        ];
    }

    private List<BriefPart> Decisions()
    {
        const string Group = HandoverHeadings.Decisions;
        return
        [
            .. facts.Remembered(Group, HandoverPriority.RememberedDecision, MemoryKinds.Decision, MemoryKinds.Fact),
            .. project.LiveSessions.TakeLast(RecentSessions).SelectMany(DecisionsOf),
            .. DocumentParts.SectionsAbout("Decisions", project.Prd, Group, HandoverPriority.DecisionsInPrd),
        ];
    }

    private IEnumerable<BriefPart> DecisionsOf(Session session)
    {
        var isCurrent = session == facts.Session;
        var priority = isCurrent ? HandoverPriority.CurrentSessionDecision : HandoverPriority.EarlierSessionDecision;
        foreach (var note in SessionEvents.ReadNotes(session).Where(note => note.Kind == PhaseEventKind.Decision))
        {
            yield return new BriefPart(HandoverHeadings.Decisions, $"- {note.Text}", priority, session.Path + "/");
        }
    }

    private List<BriefPart> Constraints()
    {
        const string Group = HandoverHeadings.Constraints;
        var constraints = facts.Constraints();
        var concerns = facts.Remembered(Group, HandoverPriority.Concern, MemoryKinds.Concern, MemoryKinds.Avoid);
        var rankedConcerns = BriefPart.RankByRelevance(concerns, facts.Subject, HandoverPriority.ConcernBonus);

        // List items go before the sections, or they would read as part of the last one.
        return [.. constraints.Concat(rankedConcerns).OrderBy(part => part.Text.StartsWith('#'))];
    }

    private List<BriefPart> Conventions()
    {
        const string Group = HandoverHeadings.Conventions;
        var sections = DocumentParts.Sections(conventions, Group, PriorityInConventions);
        var ranked = BriefPart.RankByRelevance(sections, facts.Subject, HandoverPriority.ConventionBonus);
        return
        [
            .. facts.Remembered(Group, HandoverPriority.Preference, MemoryKinds.Preference),
            .. ranked.Where(part => part.Name is not ("Stack" or "Projects")),
        ];
    }
}
