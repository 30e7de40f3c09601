namespace SpecFlowAgent.Core.Plan.Memory;

/// <summary>The file and the section in which items of one kind are kept.</summary>
internal sealed record MemoryPlace(string Kind, string FileName, MemorySection Section)
{
    /// <summary>The kind of each of <see cref="MemoryDocuments.Sections"/>, in their order.</summary>
    private static readonly string[] ConsiderationKinds =
    [
        MemoryKinds.Concern,
        MemoryKinds.Concern,
        MemoryKinds.Concern,
        MemoryKinds.Concern,
        MemoryKinds.Lesson,
        MemoryKinds.Avoid,
        MemoryKinds.Tool,
    ];

    public static List<MemoryPlace> All { get; } =
    [
        .. ConsiderationKinds.Zip(MemoryDocuments.Sections, InConsiderations),
        InMemoryFile(MemoryKinds.Decision, "Decisions"),
        InMemoryFile(MemoryKinds.Constraint, "Constraints"),
        InMemoryFile(MemoryKinds.Fact, "Facts"),
        InMemoryFile(MemoryKinds.Preference, "Preferences"),
        InMemoryFile(MemoryKinds.Question, "Open Questions"),
    ];

    /// <summary>The first place for a kind; with a topic, the first whose heading mentions it.</summary>
    public static MemoryPlace? Find(string kind, string? topic) =>
        All.Find(place => place.Kind == kind && (topic is null || place.Mentions(topic)));

    private static MemoryPlace InConsiderations(string kind, MemorySection section) =>
        new(kind, MemoryDocuments.ConsiderationsFileName, section);

    private static MemoryPlace InMemoryFile(string kind, string heading) =>
        new(kind, MemoryFiles.FileName, new MemorySection(heading, Parent: "", MaxItems: int.MaxValue));

    private bool Mentions(string topic) => Section.Heading.Contains(topic, StringComparison.OrdinalIgnoreCase);
}
