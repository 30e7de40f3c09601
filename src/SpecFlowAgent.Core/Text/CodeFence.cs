namespace SpecFlowAgent.Core.Text;

/// <summary>Puts text into a Markdown code block whose fence is longer than any that the text holds.</summary>
internal static class CodeFence
{
    private const int MinLength = 3;

    public static string Wrap(string text, string language = "")
    {
        var longestInText = text.Split('\n').Max(CountLeadingBackticks);
        var fence = new string('`', Math.Max(MinLength, longestInText + 1));
        return $"{fence}{language}\n{text.TrimEnd('\n')}\n{fence}\n";
    }

    private static int CountLeadingBackticks(string line) => line.TrimStart().TakeWhile(c => c == '`').Count();
}
