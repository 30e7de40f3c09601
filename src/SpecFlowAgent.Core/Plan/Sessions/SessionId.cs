using System.Text.RegularExpressions;

namespace SpecFlowAgent.Core.Plan.Sessions;

/// <summary>An id of the form <c>phaseNN-sessionNN[a-z]-name</c>. It is always safe as a folder name.</summary>
internal sealed partial record SessionId(string Text, int Phase, int Number, string Letter, string Name)
{
    private const string Pattern =
        @"phase(?<phase>[0-9]{1,6})-session(?<number>[0-9]{1,6})(?<letter>[a-z]?)-(?<name>[\w-]*\w)";

    /// <summary>Its place in the plan. A stub and its session may differ in name, but not in this.</summary>
    public (int Phase, int Number, char Letter) Slot => (Phase, Number, Letter.FirstOrDefault());

    /// <summary>The number as a tracker shows it: 03 or 03b.</summary>
    public string Label => $"{Number:00}{Letter}";

    /// <summary>What its tasks carry in brackets.</summary>
    public string Tag => $"S{Phase:00}{Number:00}";

    public static SessionId New(int phase, int number, string letter, string name) =>
        new($"phase{phase:00}-session{number:00}{letter}-{name}", phase, number, letter, name);

    public static SessionId? Parse(string? text) =>
        text is not null && Whole().Match(text) is { Success: true } match ? From(match) : null;

    public static IEnumerable<SessionId> FindAll(string text) => Anywhere().Matches(text).Select(From);

    public override string ToString() => Text;

    private static SessionId From(Match match) =>
        new(
            match.Value,
            int.Parse(match.Groups["phase"].Value),
            int.Parse(match.Groups["number"].Value),
            match.Groups["letter"].Value,
            match.Groups["name"].Value
        );

    [GeneratedRegex($@"^{Pattern}\z")]
    private static partial Regex Whole();

    [GeneratedRegex($@"\b{Pattern}")]
    private static partial Regex Anywhere();
}
