using System.Globalization;
using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Tasks;

namespace SpecFlowAgent.Core.Findings.Rules;

/// <summary>What a stub's own estimates say of its session.</summary>
internal static partial class StubSizeRules
{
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

    /// <summary>Whether it expects few tasks, or an hour at most.</summary>
    public static bool IsSmall(Stub? stub)
    {
        var tasks = Number()
            .Matches(stub?.Header.FindHeaderLabel("Estimated Tasks")?.Value ?? "")
            .Select(Parse)
            .ToList();
        var duration = stub?.Header.FindHeaderLabel(DurationLabel)?.Value ?? "";
        return (tasks.Count > 0 && tasks.Min() < TaskList.MinAdvisedTasks) || MostHours(duration) <= SmallHours;
    }

    /// <summary>Null if it names no length of time.</summary>
    private static double? MostHours(string estimate) =>
        Duration()
            .Matches(estimate)
            .Select(match => (double?)(Parse(match.Groups["number"]) * HoursPer(match.Groups["unit"].Value)))
            .Max();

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
        @"(?<number>[0-9]+(\.[0-9]+)?)\+? ?(?<unit>min(ute)?s?|h(ou)?rs?|h|days?|weeks?)\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Duration();
}
