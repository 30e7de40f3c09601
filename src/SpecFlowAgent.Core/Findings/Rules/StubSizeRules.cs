using System.Globalization;
using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Requirements;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Tasks;

namespace SpecFlowAgent.Core.Findings.Rules;

/// <summary>What a stub's own estimates say of its session.</summary>
internal static partial class StubSizeRules
{
    private const int MaxItemsOfSmallStub = 3;
    private const string DurationLabel = "Estimated Duration";
    private const int MaxHours = 4;
    private const int SmallHours = 1;
    private const int HoursPerDay = 8;
    private const int HoursPerWeek = 40;
    private const double MinutesPerHour = 60;

    public static IEnumerable<Finding> CheckTooLong(ProjectView project)
    {
        var stubs = project.OpenPhaseFolders.SelectMany(folder => folder.Stubs);
        return stubs.Where(stub => !project.IsSlotCompleted(stub.Id)).SelectMany(CheckTooLong);
    }

    private static IEnumerable<Finding> CheckTooLong(Stub stub)
    {
        if (stub.Header.FindHeaderLabel(DurationLabel) is { } label && MostHours(label.Value) > MaxHours)
        {
            yield return new Finding(
                FindingCodes.SessionTooLong,
                stub.Path,
                label.Line,
                $"{stub.Id} is estimated at {label.Value}, and a session should take at most {MaxHours} hours.",
                "Split it: move part of its scope to `spec session add TITLE`, "
                    + "or run `spec session split` once it has tasks."
            );
        }
    }

    /// <summary>
    /// Whether it expects few tasks or an hour at most, or asks for little and has no estimate of its own.
    /// </summary>
    public static bool IsSmall(Stub? stub)
    {
        var tasks = Number()
            .Matches(stub?.Header.FindHeaderLabel("Estimated Tasks")?.Value ?? "")
            .Select(Parse)
            .ToList();
        var duration = stub?.Header.FindHeaderLabel(DurationLabel)?.Value ?? "";
        if ((tasks.Count > 0 && tasks.Min() < TaskList.MinAdvisedTasks) || MostHours(duration) <= SmallHours)
        {
            return true;
        }

        var hasOwnEstimate = tasks is not ([] or [TaskList.MinAdvisedTasks, TaskList.MaxTasks]);
        return stub is not null && !hasOwnEstimate && AsksForLittle(stub);
    }

    private static bool AsksForLittle(Stub stub)
    {
        var file = stub.File;
        Heading?[] sections = [file.FindSection("In Scope"), file.FindSection("Deliverables")];
        var items = sections
            .OfType<Heading>()
            .Select(section => file.ListItems.Count(item => section.Covers(item.Line)));
        var requirements = StubRequirements.KeysIn(stub).Distinct().Count();
        return items.Append(requirements).Max() is > 0 and <= MaxItemsOfSmallStub;
    }

    /// <summary>Null if it names no length of time.</summary>
    private static double? MostHours(string estimate) =>
        Duration().Matches(estimate).Max(match => (double?)HoursOf(match));

    private static double HoursOf(Match duration)
    {
        var minutes = duration.Groups["minutes"];
        var hours = Parse(duration.Groups["number"]) * HoursPer(duration.Groups["unit"].Value);
        return minutes.Success ? hours + (Parse(minutes) / MinutesPerHour) : hours;
    }

    private static double HoursPer(string unit) =>
        char.ToLowerInvariant(unit[0]) switch
        {
            'm' => 1 / MinutesPerHour,
            'd' => HoursPerDay,
            'w' => HoursPerWeek,
            _ => 1,
        };

    private static double Parse(Capture number) => double.Parse(number.Value, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"[0-9]+")]
    private static partial Regex Number();

    [GeneratedRegex(
        @"(?<number>[0-9]+(\.[0-9]+)?)\+? ?(?<unit>min(ute)?s?|h(ou)?rs?|h|days?|weeks?)\b"
            + @"( (?<minutes>[0-9]+) ?m(in(ute)?s?)?\b)?",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Duration();
}
