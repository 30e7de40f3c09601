namespace SpecFlowAgent.Benchmarks;

/// <summary>Prints a Markdown table, row by row as the figures come in.</summary>
internal static class Table
{
    public static void Header(params string[] titles)
    {
        PrintLine(titles);
        PrintLine(titles.Select(_ => "---"));
    }

    /// <summary>A cell that is a <see cref="double"/> is rounded as a measurement.</summary>
    public static void Row(params object[] cells) => PrintLine(cells.Select(FormatCell));

    /// <summary>With one decimal below 100, and with none from there on.</summary>
    public static string FormatMeasurement(double value) => value.ToString(value < 100 ? "0.0" : "N0");

    private static string FormatCell(object cell) => cell is double value ? FormatMeasurement(value) : $"{cell}";

    private static void PrintLine(IEnumerable<string> cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");
}
