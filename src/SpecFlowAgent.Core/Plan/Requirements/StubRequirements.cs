using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Plan.Sessions;

namespace SpecFlowAgent.Core.Plan.Requirements;

/// <summary>The requirements that a planned session is to deliver.</summary>
internal static partial class StubRequirements
{
    /// <summary>The keys of the ids that a stub names, other than as out of scope or as a prerequisite.</summary>
    public static IEnumerable<string> KeysIn(Stub stub)
    {
        var file = stub.File;
        var elsewhere = file.Headings.FindAll(heading =>
            heading.Level > 1 && (heading.Mentions("Out of Scope") || heading.Mentions("Prerequisites"))
        );
        var lines = file.VisibleLines().Where(line => !elsewhere.Exists(section => section.Covers(line)));
        return KeysOn(file, lines);
    }

    /// <summary>The keys of all that looks like an id on these lines.</summary>
    public static IEnumerable<string> KeysOn(MarkdownFile file, IEnumerable<int> lines) =>
        lines
            .SelectMany(line => Id().Matches(file.Normalized.LineText(line)))
            .Select(id => RequirementCatalog.KeyOf(id.Value));

    [GeneratedRegex(@"\b[A-Z][A-Z0-9]*-[0-9]+(\.[0-9]+)*[a-z]?\b")]
    private static partial Regex Id();
}
