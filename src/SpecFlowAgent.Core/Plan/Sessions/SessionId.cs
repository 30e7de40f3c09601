using System.Text.RegularExpressions;

namespace SpecFlowAgent.Core.Plan.Sessions;

/// <summary>An id of the form <c>phaseNN-sessionNN[a-z]-name</c>. It is always safe as a folder name.</summary>
internal sealed partial record SessionId(string Text, int Phase, int Number, string Letter, string Name)
{
    private const string Pattern =
        @"phase(?<phase>[0-9]{1,6})-session(?<number>[0-9]{1,6})(?<letter>[a-z]?)-(?<name>[\w-]*\w)";

    private const string QuickPrefix = "quick-";

    public bool IsQuickTask => Text.StartsWith(QuickPrefix, StringComparison.Ordinal);

    /// <summary>Its place in the plan. A stub and its session may differ in name, but not in this.</summary>
    public (int Phase, int Number, char Letter) Slot => (Phase, Number, Letter.FirstOrDefault());

    /// <summary>The number as a tracker shows it: 03 or 03b.</summary>
    public string Label => $"{Number:00}{Letter}";

    /// <summary>What its tasks carry in brackets: S0103 for session 3 of phase 1.</summary>
    public string Tag => $"S{Phase:00}{Number:00}";

    public static SessionId New(int phase, int number, string letter, string name) =>
        new($"phase{phase:00}-session{number:00}{letter}-{name}", phase, number, letter, name);

    /// <summary>A quick task's id, which has no place in the plan.</summary>
    public static SessionId OfQuickTask(string name) => new(QuickPrefix + name, Phase: 0, Number: 0, Letter: "", name);

    /// <summary>Null unless the whole text is an id.</summary>
    public static SessionId? Parse(string? text)
    {
        if (text is null)
        {
            return null;
        }

        var match = WholeId().Match(text);
        return match.Success ? FromMatch(match) : null;
    }

    /// <summary>Every id that a text mentions.</summary>
    public static IEnumerable<SessionId> FindAll(string text) => IdInText().Matches(text).Select(FromMatch);

    public override string ToString() => Text;

    private static SessionId FromMatch(Match match) =>
        new(
            match.Value,
            int.Parse(match.Groups["phase"].Value),
            int.Parse(match.Groups["number"].Value),
            match.Groups["letter"].Value,
            match.Groups["name"].Value
        );

    [GeneratedRegex($@"^{Pattern}\z")]
    private static partial Regex WholeId();

    [GeneratedRegex($@"\b{Pattern}")]
    private static partial Regex IdInText();
}
