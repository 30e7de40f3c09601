using System.Text.RegularExpressions;

namespace SpecFlowAgent.Core.Repository;

/// <summary>How a repository's log words its subjects.</summary>
/// <param name="subjects">Those of its latest commits.</param>
internal sealed partial class CommitStyle(List<string> subjects)
{
    public const int SampleSize = 30;

    /// <summary>Fewer commits show no habit.</summary>
    private const int MinSubjects = 3;

    /// <param name="sentence">What the work did.</param>
    /// <param name="scope">The one package that it changed; else null.</param>
    /// <param name="type">Its type, for Conventional Commits; null to go by its first word.</param>
    public string Format(string sentence, string? scope, string? type = null)
    {
        if (TypePrefix().IsMatch(sentence))
        {
            return sentence;
        }

        var words = sentence.TrimEnd('.');
        if (MostHave(subject => StartsInLowerCase(TypePrefix().Replace(subject, ""))) && !HasCapitalsInFirstWord(words))
        {
            words = char.ToLowerInvariant(words[0]) + words[1..];
        }

        if (MostHave(subject => subject.EndsWith('.')))
        {
            words += ".";
        }

        if (!MostHave(TypePrefix().IsMatch))
        {
            return words;
        }

        type ??= TypeOf(sentence);
        return scope is null ? $"{type}: {words}" : $"{type}({scope}): {words}";
    }

    private static bool StartsInLowerCase(string text) => text.Length > 0 && char.IsLower(text[0]);

    /// <summary>As in "API" or "OAuth", which lower case would spoil.</summary>
    private static bool HasCapitalsInFirstWord(string text) => text.Split(' ')[0].Skip(1).Any(char.IsUpper);

    private static string TypeOf(string sentence) =>
        sentence.Split(' ')[0].ToLowerInvariant() switch
        {
            "fix" or "mend" or "repair" or "correct" => "fix",
            "document" or "documentation" or "docs" => "docs",
            "refactor" or "rename" or "simplify" or "extract" => "refactor",
            "test" or "tests" => "test",
            _ => "feat",
        };

    private bool MostHave(Func<string, bool> trait) =>
        subjects.Count >= MinSubjects && subjects.Count(trait) * 2 > subjects.Count;

    // The "fix(cart)!: " of Conventional Commits
    [GeneratedRegex(@"^(feat|fix|docs|style|refactor|perf|test|build|ci|chore|revert)(\([^)]*\))?!?: ")]
    private static partial Regex TypePrefix();
}
