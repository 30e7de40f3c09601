using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text.RegularExpressions;

namespace SpecFlowAgent.Cli.Invocation;

/// <summary>Says what is wrong with a command line, in a user's terms.</summary>
internal static partial class UsageErrors
{
    private const int MaxTypos = 2;

    /// <summary>Null if nothing is.</summary>
    public static string? Describe(ParseResult parsed, string[] args)
    {
        if (parsed is { Errors: [], UnmatchedTokens: [], CommandResult.Tokens: [] })
        {
            return null;
        }

        var stray = FindMisspeltOption(parsed, args) ?? parsed.UnmatchedTokens.ElementAtOrDefault(0);
        if (stray is not null)
        {
            return DescribeStrayWord(stray, parsed.CommandResult.Command);
        }

        if (parsed.Errors.Count == 0)
        {
            return null;
        }

        var messages = string.Join(' ', parsed.Errors.Select(error => error.Message).Distinct());
        return NotANumber().Replace(messages, "${option} takes a whole number, not ${value}.");
    }

    // The parser would take a misspelt option for a title or a task's text.
    private static string? FindMisspeltOption(ParseResult parsed, string[] args)
    {
        var literals = args.SkipWhile(arg => arg != "--").ToHashSet();
        var tokens = parsed.CommandResult.Children.OfType<ArgumentResult>().SelectMany(argument => argument.Tokens);
        return tokens
            .Select(token => token.Value)
            .FirstOrDefault(word => LooksLikeOption(word) && !literals.Contains(word));
    }

    private static bool LooksLikeOption(string word)
    {
        var isLongOption = word is ['-', '-', _, ..];
        var isShortOption = word is ['-', >= 'A' and <= 'z'];
        return (isLongOption || isShortOption) && !word.Contains(' ', StringComparison.Ordinal);
    }

    private static string DescribeStrayWord(string word, Command command)
    {
        if (word.Length > 1 && word[0] == '-')
        {
            var options = command.Options.Select(option => option.Name).Append("--json");
            return $"There is no option '{word}'.{Suggest(word, options)}";
        }

        if (command.Subcommands.Count > 0)
        {
            var commands = command.Subcommands.Select(subcommand => subcommand.Name);
            return $"There is no command '{word}'.{Suggest(word, commands)}";
        }

        var hint = command.Arguments.Count > 0 ? " Put text with spaces in quotes." : "";
        return $"'{word}' is one argument too many.{hint}";
    }

    private static string Suggest(string typed, IEnumerable<string> names)
    {
        var nearest = names.Where(name => Distance(name, typed) <= MaxTypos).MinBy(name => Distance(name, typed));
        return nearest is null ? "" : $" Did you mean '{nearest}'?";
    }

    /// <summary>How many letters one word has that the other lacks. Their order does not count.</summary>
    private static int Distance(string left, string right) =>
        left.Union(right).Sum(letter => Math.Abs(left.Count(letter.Equals) - right.Count(letter.Equals)));

    [GeneratedRegex(
        "Cannot parse argument (?<value>'.*?') for option '(?<option>[^']*)' " + @"as expected type '[^']*Int32[^']*'\."
    )]
    private static partial Regex NotANumber();
}
