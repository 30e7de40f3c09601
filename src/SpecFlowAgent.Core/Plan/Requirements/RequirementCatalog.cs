using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Plan.Sessions;

namespace SpecFlowAgent.Core.Plan.Requirements;

/// <summary>The requirements of the PRDs and of the sessions' specs, each read on first use and kept.</summary>
internal sealed partial class RequirementCatalog(ProjectView project)
{
    private readonly Dictionary<string, List<Requirement>> bySessionPath = [];

    /// <summary>What the id of a requirement may start with.</summary>
    public List<string> Prefixes { get; } = ["FR", "NFR", "REQ", "SC", .. project.Config.RequirementPrefixes];

    /// <summary>Those that the PRDs and the phases' trackers define, which any session may cover.</summary>
    public List<Requirement> Shared => field ??= ReadShared();

    /// <summary>The same with every repeat of an id.</summary>
    public List<Requirement> SharedDefinitions =>
        field ??= [.. SharedDocumentPaths().SelectMany(path => ReadFile(path, owner: null))];

    public List<RetiredRequirement> Retired => field ??= RetiredRequirement.ReadAll(project.Prd);

    private Dictionary<string, Requirement> SharedByKey =>
        field ??= Shared.ToDictionary(requirement => requirement.Key);

    /// <summary>FR-003, FR-3 and fr_003 are one id, whose key is FR-3.</summary>
    public static string KeyOf(string id)
    {
        var parts = PrefixAndNumber().Match(id);
        if (!parts.Success)
        {
            return id;
        }

        var prefix = parts.Groups[1].Value.ToUpperInvariant();
        var number = parts.Groups[2].Value;
        return $"{prefix}-{number}";
    }

    /// <summary>Those that a session's spec defines.</summary>
    public List<Requirement> DefinedBy(Session session)
    {
        if (!bySessionPath.TryGetValue(session.Path, out var requirements))
        {
            requirements = ReadOwn(session);
            bySessionPath[session.Path] = requirements;
        }

        return requirements;
    }

    /// <summary>What an id means in a session's tasks: the session's own requirement, or else a shared one.</summary>
    public Requirement? Resolve(Session session, string id)
    {
        var key = KeyOf(id);
        return DefinedBy(session).Find(own => own.Key == key) ?? SharedByKey.GetValueOrDefault(key);
    }

    /// <summary>What a task covers, each once, less the ids that mean nothing.</summary>
    public List<Requirement> ResolveAll(Session session, IEnumerable<string> ids) =>
        [.. ids.Select(id => Resolve(session, id)).OfType<Requirement>().Distinct()];

    private List<Requirement> ReadShared()
    {
        // The first definition of an id counts; a later list or table that repeats it only refers to it.
        return [.. SharedDefinitions.DistinctBy(requirement => requirement.Key)];
    }

    /// <summary>The main PRD, then the other documents beside it, then the trackers.</summary>
    private List<string> SharedDocumentPaths()
    {
        var inPrdFolder = project.Files.FilesIn(project.Root.SpecPath("PRD"));
        var documents = inPrdFolder.Where(path => path.EndsWith(".md", StringComparison.Ordinal));
        var trackers = project.Phases.Select(phase => phase.Folder?.TrackerPath).OfType<string>();
        return [.. documents.OrderBy(path => path != project.PrdPath), .. trackers];
    }

    private List<Requirement> ReadOwn(Session session)
    {
        var definitions = ReadFile(session.SpecPath, session.Id).DistinctBy(own => own.Key);
        return [.. definitions.Where(own => !IsQuotation(own))];
    }

    /// <summary>A word-for-word copy from the PRD is not a new requirement.</summary>
    private bool IsQuotation(Requirement own) => SharedByKey.GetValueOrDefault(own.Key)?.TextHash == own.TextHash;

    private List<Requirement> ReadFile(string path, SessionId? owner)
    {
        if (project.Files.Read(path) is not { } text)
        {
            return [];
        }

        return RequirementParser.Parse(text, Prefixes, owner);
    }

    // "fr" and "3.1a" in "fr_003.1a"
    [GeneratedRegex(@"^([A-Za-z][A-Za-z0-9]*?)[-_]?0*([0-9]+(?:\.[0-9]+)*[a-z]?)$")]
    private static partial Regex PrefixAndNumber();
}
