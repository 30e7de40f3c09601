using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text.RegularExpressions;

namespace SpecFlowAgent.Cli.Invocation;

/// <summary>Says what is wrong with a command line, in a user's terms.</summary>
internal static partial class UsageErrors
{
    /// <summary>Null if nothing is.</summary>
    public static string? Error(ParseResult parsed, string[] args) =>
        parsed is { Errors: [], UnmatchedTokens: [], CommandResult.Tokens: [] } ? null : Describe(parsed, args);

    private static string? Describe(ParseResult parsed, string[] args)
    {
        // The parser would take a misspelt option for a title or a task's text.
        var literals = args.SkipWhile(arg => arg != "--").ToHashSet();
        var stray = parsed
            .CommandResult.Children.OfType<ArgumentResult>()
            .SelectMany(argument => argument.Tokens)
            .Select(token => token.Value)
            .FirstOrDefault(value =>
                value is ['-', '-', _, ..] or ['-', >= 'A' and <= 'z']
                && !value.Contains(' ', StringComparison.Ordinal)
                && !literals.Contains(value)
            );
        var command = parsed.CommandResult.Command;
        return (stray ?? (parsed.UnmatchedTokens is [var first, ..] ? first : null)) switch
        {
            ['-', _, ..] option =>
                $"There is no option '{option}'.{Nearest(option, command.Options.Select(each => each.Name).Append("--json"))}",
            { } word when command.Subcommands.Count > 0 =>
                $"There is no command '{word}'.{Nearest(word, command.Subcommands.Select(each => each.Name))}",
            { } word =>
                $"'{word}' is one argument too many.{(command.Arguments.Count > 0 ? " Put text with spaces in quotes." : "")}",
            _ => parsed.Errors.Count == 0
                ? null
                : NotANumber()
                    .Replace(
                        string.Join(' ', parsed.Errors.Select(error => error.Message).Distinct()),
                        "${option} takes a whole number, not ${value}."
                    ),
        };
    }

    /// <summary>Offers the name that shares the most letters, if it is off by at most two.</summary>
    private static string Nearest(string typed, IEnumerable<string> names)
    {
        return names.Where(name => Distance(name) <= 2).MinBy(Distance) is { } near ? $" Did you mean '{near}'?" : "";

        int Distance(string name) =>
            name.Union(typed).Sum(letter => Math.Abs(name.Count(letter.Equals) - typed.Count(letter.Equals)));
    }

    [GeneratedRegex(
        @"Cannot parse argument (?<value>'.*?') for option '(?<option>[^']*)' as expected type '[^']*Int32[^']*'\."
    )]
    private static partial Regex NotANumber();
}
