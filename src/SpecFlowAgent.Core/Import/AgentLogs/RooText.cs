using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats.Json;

namespace SpecFlowAgent.Core.Import.AgentLogs;

/// <summary>The markup that Roo Code puts into messages, in its logs and in its Markdown exports alike.</summary>
internal static partial class RooText
{
    public static bool IsFromRoo(string text) => text.Contains("<environment_details>", StringComparison.Ordinal);

    /// <summary>Whether Roo wrote this in the user's name, as it does with a tool's result.</summary>
    public static bool IsAutomatic(string text) => AutomaticStart().IsMatch(text);

    public static bool HasTaggedUserWords(string text) => TaggedUserWords().IsMatch(text);

    /// <summary>The person's words in a message of the role "user", which may stand inside a tool's result.</summary>
    public static string UserWords(string text)
    {
        var tagged = TaggedUserWords().Matches(text);
        if (tagged.Count > 0)
        {
            return tagged.Select(match => match.Groups["words"].Value.Trim()).JoinParagraphs();
        }

        return IsAutomatic(text) ? "" : EnvironmentDetails().Replace(text, "");
    }

    /// <summary>An answer without its reasoning and its older, XML tool calls.</summary>
    public static string AssistantWords(string text) => XmlCall().Replace(text, WordsForUser);

    public static IEnumerable<Match> XmlCallsIn(string text) => XmlCall().Matches(text);

    public static string ToolOf(Match xmlCall) => xmlCall.Groups["tool"].Value;

    public static string? ArgumentOf(Match xmlCall, string name)
    {
        var aroundOpeningTag = xmlCall.Value.Split($"<{name}>", 2);
        if (aroundOpeningTag.Length < 2)
        {
            return null;
        }

        return aroundOpeningTag[1].Split($"</{name}>")[0].Trim();
    }

    private static string WordsForUser(Match xmlCall)
    {
        if (ToolOf(xmlCall) is not ("attempt_completion" or "ask_followup_question"))
        {
            return "";
        }

        return ArgumentOf(xmlCall, "result") ?? ArgumentOf(xmlCall, "question") ?? "";
    }

    [GeneratedRegex("<(?<tag>task|feedback|user_message|answer)>(?<words>.*?)</\\k<tag>>", RegexOptions.Singleline)]
    private static partial Regex TaggedUserWords();

    // The last alternative is a result such as "[read_file for 'a.cs'] Result:".
    [GeneratedRegex(
        @"^\s*(\[ERROR\] You did not use a tool"
            + @"|\[TASK RESUMPTION\]"
            + @"|\[Tool[^\]\n]*\]"
            + @"|\[\w+[^\n]*\] Result:)"
    )]
    private static partial Regex AutomaticStart();

    [GeneratedRegex(@"<environment_details>.*?(</environment_details>|\z)", RegexOptions.Singleline)]
    private static partial Regex EnvironmentDetails();

    // <thinking>...</thinking>, or an element with an underscore in its name, such as <read_file>...</read_file>.
    [GeneratedRegex(
        @"^<(?<tool>thinking|[a-z]+(_[a-z]+)+)>.*?</\k<tool>>",
        RegexOptions.Singleline | RegexOptions.Multiline
    )]
    private static partial Regex XmlCall();
}
