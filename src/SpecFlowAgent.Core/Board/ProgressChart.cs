using System.Globalization;
using System.Text;
using SpecFlowAgent.Core.Formats;

namespace SpecFlowAgent.Core.Board;

/// <summary>The figures for a step chart of ticked tasks over time, in a box of 100 by 100.</summary>
internal static class ProgressChart
{
    /// <param name="ticks">When each task was ticked; one without a date counts from the start.</param>
    /// <param name="total">The number of tasks planned.</param>
    public static TemplateModel? Of(List<DateTime?> ticks, int total)
    {
        if (ticks.OfType<DateTime>().Order().ToList() is not [var first, ..] dated)
        {
            return null;
        }

        var (span, count) = (dated[^1] - first, ticks.Count - dated.Count);
        var line = new StringBuilder($"M0 {Y(count)}");
        foreach (
            var step in dated.CountBy(at =>
                span == TimeSpan.Zero ? 50 : Math.Round(3 + (94 * ((at - first) / span)), 1)
            )
        )
        {
            line.Append(CultureInfo.InvariantCulture, $"H{step.Key}V{Y(count += step.Value)}");
        }

        var format =
            span >= TimeSpan.FromSeconds(1) && span < TimeSpan.FromDays(1) ? "yyyy-MM-dd HH:mm 'UTC'" : "yyyy-MM-dd";
        return new()
        {
            ["line"] = line + "H100",
            ["from"] = first.ToString(format, CultureInfo.InvariantCulture),
            ["to"] = dated[^1].ToString(format, CultureInfo.InvariantCulture),
            ["undated"] = ticks.Count - dated.Count,
        };

        double Y(int done) => Math.Round(100 - (100.0 * done / Math.Max(1, total)), 1);
    }
}
