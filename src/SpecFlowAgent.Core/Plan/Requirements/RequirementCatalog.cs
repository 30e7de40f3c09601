using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Plan.Requirements;

/// <summary>The requirements of the PRDs and of the sessions' specs.</summary>
internal sealed partial class RequirementCatalog(ProjectView project)
{
    private readonly Dictionary<string, List<Requirement>> bySession = [];

    public List<string> Prefixes { get; } = ["FR", "NFR", "REQ", "SC", .. project.Config.RequirementPrefixes];

    /// <summary>The first definition of an id counts; a later list or table that repeats it only refers to it.</summary>
    public List<Requirement> Shared =>
        field ??= [
            .. project
                .Files.FilesIn(project.Root.SpecPath("PRD"))
                .Where(path => path.EndsWith(".md", StringComparison.Ordinal))
                .OrderBy(path => path != project.PrdPath)
                .Concat(project.Phases.Select(phase => phase.Folder?.TrackerPath).OfType<string>())
                .SelectMany(path => In(path, null))
                .DistinctBy(requirement => requirement.Key),
        ];

    private Dictionary<string, Requirement> SharedByKey =>
        field ??= Shared.ToDictionary(requirement => requirement.Key);

    /// <summary>FR-003, FR-3 and fr_003 are one id.</summary>
    public static string KeyOf(string id) =>
        IdParts().Match(id) is { Success: true } match
            ? $"{match.Groups[1].Value.ToUpperInvariant()}-{match.Groups[2].Value}"
            : id;

    /// <summary>Those that a session's spec defines. A word-for-word copy from the PRD is a quotation, not a new one.</summary>
    public List<Requirement> Of(Session session) =>
        bySession.TryGetValue(session.Path, out var known)
            ? known
            : bySession[session.Path] = [
                .. In(session.SpecPath, session.Id)
                    .DistinctBy(own => own.Key)
                    .Where(own => SharedByKey.GetValueOrDefault(own.Key)?.TextHash != own.TextHash),
            ];

    /// <summary>What an id means in a session's tasks.</summary>
    public Requirement? Resolve(Session session, string id) =>
        Of(session).Find(own => own.Key == KeyOf(id)) ?? SharedByKey.GetValueOrDefault(KeyOf(id));

    private IEnumerable<Requirement> In(string path, SessionId? owner)
    {
        if (
            project.Files.Read(path) is not { } text
            || !Prefixes.Exists(prefix => text.Text.Contains(prefix + "-", StringComparison.Ordinal))
        )
        {
            return [];
        }

        var file = new MarkdownFile(text);
        var items = file.Items.Select(item =>
            (item.Line, Text: $"{item.Text} {file.TextOf(item.TextLastLine + 1, item.LastLine)}")
        );
        var rows = file.Tables.SelectMany(table =>
            table
                .Rows.Where(row => row.Count > 0)
                .Select(row =>
                    (
                        row[0].Line,
                        Text: string.Join(
                            ' ',
                            row.Where(cell => cell != table.Cell(row, "Status")).Select(cell => cell.Raw)
                        )
                    )
                )
        );
        var headings = file
            .Headings.Where(heading => Definition().IsMatch(heading.Text))
            .Select(heading => (heading.Line, Text: $"{heading.Text} {file.Body(heading)}"));
        return from candidate in items.Concat(rows).Concat(headings).OrderBy(candidate => candidate.Line)
            let match = Definition().Match(Words.CollapseSpace(candidate.Text))
            where match.Success && Prefixes.Contains(match.Groups["prefix"].Value) && match.Groups["text"].Length > 0
            select new Requirement(match.Groups["id"].Value, match.Groups["text"].Value, path, candidate.Line, owner);
    }

    // An id followed by a comma starts a list of references, not a definition.
    [GeneratedRegex(
        @"^(\[.\]\s*)?[*_`\[]*(?<id>(?<prefix>[A-Z][A-Z0-9]*)-(?>[0-9]+(\.[0-9]+)*[a-z]?))(?![A-Za-z0-9]|[*_`\]]*,)[*_`\]:.]*(\s*[:\u2013\u2014-]\s)?\s*(?<text>.*)$"
    )]
    private static partial Regex Definition();

    [GeneratedRegex(@"^([A-Za-z][A-Za-z0-9]*?)[-_]?0*([0-9]+(?:\.[0-9]+)*[a-z]?)$")]
    private static partial Regex IdParts();
}
