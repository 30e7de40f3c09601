using System.Globalization;
using SpecFlowAgent.Core.Formats;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Requirements;

namespace SpecFlowAgent.Core.Workflow.Requirements;

/// <summary>Chooses the id of a new requirement, and the one that it is to follow.</summary>
internal sealed class RequirementIds(ProjectView project, RequirementCatalog catalog)
{
    private const int DefaultDigits = 3;

    private static readonly string[] NotInForce = ["Deferred", "Future", "Later", "Out of Scope", "Non-Goals"];

    public string ChoosePrefix(string? asked)
    {
        if (asked is null)
        {
            var used = catalog
                .Shared.Select(known => PrefixOf(known.Id))
                .Where(prefix => prefix is not ("NFR" or "SC"));
            return used.GroupBy(prefix => prefix).MaxBy(group => group.Count())?.Key ?? "FR";
        }

        return catalog.Prefixes.Find(known => known.Equals(asked, StringComparison.OrdinalIgnoreCase))
            ?? throw SpecException.Usage(
                $"'{asked}' is not a prefix of requirements.",
                $"Use one of {string.Join(", ", catalog.Prefixes)}, "
                    + "or add it to \"requirement_prefixes\" in config.json."
            );
    }

    /// <summary>Past every id that was ever used: also one that was retired, deleted, or is only mentioned.</summary>
    public string Next(string prefix)
    {
        var tasks = project.Sessions.SelectMany(session => session.ReadTasks()?.Tasks ?? []);
        var defined = catalog.Shared.Concat(project.Sessions.SelectMany(catalog.DefinedBy)).Select(known => known.Id);
        var ids = defined.Concat(tasks.SelectMany(task => task.Covers)).Concat(MentionedInPrd());
        var keys = ids.Select(RequirementCatalog.KeyOf).Where(key => PrefixOf(key) == prefix);
        var highest = keys.Select(key => int.TryParse(DigitsOf(key), out var number) ? number : 0L)
            .DefaultIfEmpty()
            .Max();

        var sibling = catalog.Shared.FindLast(known => PrefixOf(known.Id) == prefix);
        var digits = sibling is null ? DefaultDigits : DigitsOf(sibling.Id).Length;
        return $"{prefix}-{(highest + 1).ToString($"D{digits}", CultureInfo.InvariantCulture)}";
    }

    /// <summary>
    /// The PRD's last with this prefix that is neither a part of another nor put off; null if there is none.
    /// </summary>
    public Requirement? LastInForce(string prefix)
    {
        var putOff = project.Prd?.Headings.FindAll(heading => heading.Level > 1 && NotInForce.Any(heading.Mentions))
            ?? [];
        return catalog.Shared.FindLast(known =>
            PrefixOf(known.Id) == prefix
            && known.File == project.PrdPath
            && !known.Id.Contains('.', StringComparison.Ordinal)
            && !putOff.Exists(section => section.Line != known.Line && section.Covers(known.Line))
        );
    }

    private static string PrefixOf(string id) => id.Split('-')[0];

    private static string DigitsOf(string id) => string.Concat(id.Split('-')[^1].TakeWhile(char.IsAsciiDigit));

    private IEnumerable<string> MentionedInPrd()
    {
        if (project.Prd is not { } prd)
        {
            return [];
        }

        return StubRequirements.KeysOn(prd, prd.VisibleLines().Except(TemplateRenderer.FindPlaceholderLines(prd)));
    }
}
