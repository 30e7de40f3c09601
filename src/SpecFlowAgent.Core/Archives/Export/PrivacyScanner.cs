using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Archives.Export;

/// <summary>What must not leave with an export: secrets, e-mail addresses and home folders.</summary>
internal sealed partial class PrivacyScanner(string home)
{
    private const string Address = "e-mail address";
    private const string Home = "home path";

    public List<Secret> Find(string text, bool isJson)
    {
        var ownHome =
            home.Length > 2 && !HomeFolder().IsMatch(home)
                ? Regex.Matches(text, $@"(?<![\w./~-]){Regex.Escape(home.TrimEnd('/'))}(?=/)")
                : Enumerable.Empty<Match>();
        var found = SecretScanner
            .Find(text)
            .Concat(
                Email()
                    .Matches(text)
                    .Where(match => !Impersonal().IsMatch(match.Value))
                    .Select(match => new Secret(Address, match.Index, match.Length))
            )
            .Concat(
                HomeFolder().Matches(text).Concat(ownHome).Select(match => new Secret(Home, match.Index, match.Length))
            );
        return SecretScanner.WithoutOverlaps(found.Select(each => isJson ? OutsideEscapes(text, each) : each));
    }

    public static string Redact(SourceText text, List<Secret> found) =>
        text.Apply(
            found.Select(each => new TextEdit(
                each.Start,
                each.Start + each.Length,
                each.Kind switch
                {
                    Address => "[EMAIL]",
                    Home => "~",
                    _ => "[REDACTED]",
                }
            ))
        );

    // Half an escape left behind would make the JSON unreadable.
    private static Secret OutsideEscapes(string text, Secret found)
    {
        var (start, end) = (
            found.Start + Open(found.Start),
            found.Start + found.Length - Open(found.Start + found.Length)
        );
        return found with { Start = start, Length = end - start };

        int Open(int at) => (at - text.AsSpan(0, at).TrimEnd('\\').Length) % 2;
    }

    [GeneratedRegex(@"(?<![A-Za-z0-9._%+-])[A-Za-z0-9][A-Za-z0-9._%+-]{0,63}@([A-Za-z0-9-]+\.)+[A-Za-z]{2,}\b")]
    private static partial Regex Email();

    [GeneratedRegex(
        @"^(git|no-?reply)@|@(.*\.)?example\.(com|org|net)$|\.(invalid|test|example|localhost|png|jpe?g|svg|webp|gif|js|ts|css|md|json|service)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Impersonal();

    [GeneratedRegex(
        @"((?<![\w.~-])|(?<=\\[nt]))((/mnt/[a-z])?/(home|Users)/|[A-Za-z]:(\\+|/)Users(\\+|/))\w([\w.-]*\w)?"
    )]
    private static partial Regex HomeFolder();
}
