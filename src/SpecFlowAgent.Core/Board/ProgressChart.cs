using System.Globalization;
using System.Text;
using SpecFlowAgent.Core.Formats;

namespace SpecFlowAgent.Core.Board;

/// <summary>The figures for a step chart of ticked tasks over time, in a box of 100 by 100.</summary>
internal static class ProgressChart
{
    private const double Size = 100;

    /// <summary>The room to the left of the first tick and to the right of the last.</summary>
    private const double Margin = 3;

    /// <param name="ticks">When each task was ticked; one without a date counts from the start.</param>
    /// <param name="total">The number of tasks planned.</param>
    /// <returns>Null if no tick has a date.</returns>
    public static TemplateModel? Describe(List<DateTime?> ticks, int total)
    {
        var times = ticks.OfType<DateTime>().Order().ToList();
        if (times.Count == 0)
        {
            return null;
        }

        var first = times[0];
        var last = times[^1];
        var undated = ticks.Count - times.Count;
        var format = AxisFormat(last - first);
        return new TemplateModel
        {
            ["line"] = BuildSvgPath(times, undated, total),
            ["from"] = first.ToString(format, CultureInfo.InvariantCulture),
            ["to"] = last.ToString(format, CultureInfo.InvariantCulture),
            ["undated"] = undated,
        };
    }

    /// <summary>A path such as "M0 100H3V75H97V50H100": across to each time, then up by its ticks.</summary>
    private static string BuildSvgPath(List<DateTime> times, int undated, int total)
    {
        var first = times[0];
        var duration = times[^1] - first;
        var done = undated;
        var path = new StringBuilder($"M0 {Y(done, total)}");
        foreach (var (x, ticks) in times.CountBy(time => X(time - first, duration)))
        {
            done += ticks;
            path.Append(CultureInfo.InvariantCulture, $"H{x}V{Y(done, total)}");
        }

        path.Append(CultureInfo.InvariantCulture, $"H{Size}");
        return path.ToString();
    }

    private static double X(TimeSpan elapsed, TimeSpan duration)
    {
        if (duration == TimeSpan.Zero)
        {
            return Size / 2;
        }

        const double Width = Size - (2 * Margin);
        var fraction = elapsed / duration;
        return Math.Round(Margin + (Width * fraction), digits: 1);
    }

    private static double Y(int done, int total)
    {
        // In SVG, y grows downwards.
        var height = Size * done / Math.Max(1, total);
        return Math.Round(Size - height, digits: 1);
    }

    private static string AxisFormat(TimeSpan duration)
    {
        var needsTimeOfDay = duration >= TimeSpan.FromSeconds(1) && duration < TimeSpan.FromDays(1);
        return needsTimeOfDay ? "yyyy-MM-dd HH:mm 'UTC'" : "yyyy-MM-dd";
    }
}
