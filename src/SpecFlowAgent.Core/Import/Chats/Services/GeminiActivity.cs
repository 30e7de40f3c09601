using System.Text.RegularExpressions;

namespace SpecFlowAgent.Core.Import.Chats.Services;

/// <summary>The wording of Gemini's part of Google's My Activity, which its JSON and its HTML form share.</summary>
internal static partial class GeminiActivity
{
    public const string Format = "gemini-takeout";
    public const string SkipReason = "not a Gemini prompt";

    public static bool NamesGemini(string product) =>
        product.Contains("Gemini", StringComparison.Ordinal) || product == "Bard";

    public static bool IsPrompt(string title) => !OtherActivity().IsMatch(title);

    /// <summary>The user's words: the title without the "Prompted" before them.</summary>
    public static string PromptOf(string title) => PromptPrefix().Replace(title, "");

    // In other languages the prefix is known only by the no-break space after it.
    [GeneratedRegex(@"^(Prompted\s|[^\u00A0\n]{1,24}\u00A0)")]
    private static partial Regex PromptPrefix();

    [GeneratedRegex(@"^(Created|Used|Gave feedback|Selected preferred draft)\b")]
    private static partial Regex OtherActivity();
}
