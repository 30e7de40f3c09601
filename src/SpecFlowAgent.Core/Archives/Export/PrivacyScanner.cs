using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Archives.Export;

/// <summary>Finds what must not leave with an export: secrets, e-mail addresses and home folders.</summary>
/// <param name="home">The user's own home folder.</param>
internal sealed partial class PrivacyScanner(string home)
{
    private const string EmailKind = "e-mail address";
    private const string HomePathKind = "home path";

    /// <summary>A shorter home folder, such as "/", would be found everywhere.</summary>
    private const int MinHomeLength = 3;

    public List<Secret> Find(string text, bool isJson)
    {
        List<Secret> found = [.. SecretScanner.Find(text), .. FindEmailAddresses(text), .. FindHomePaths(text)];
        if (isJson)
        {
            found = found.ConvertAll(secret => TrimToWholeEscapes(text, secret));
        }

        return SecretScanner.WithoutOverlaps(found);
    }

    public static string Redact(SourceText text, List<Secret> found) => text.Apply(found.Select(ToRedaction));

    private static TextEdit ToRedaction(Secret secret)
    {
        var replacement = secret.Kind switch
        {
            EmailKind => "[EMAIL]",
            HomePathKind => "~",
            _ => "[REDACTED]",
        };
        return new TextEdit(secret.Start, secret.Start + secret.Length, replacement);
    }

    private static IEnumerable<Secret> FindEmailAddresses(string text)
    {
        var personal = EmailAddress().Matches(text).Where(match => !ImpersonalAddress().IsMatch(match.Value));
        return personal.Select(match => new Secret(EmailKind, match.Index, match.Length));
    }

    private IEnumerable<Secret> FindHomePaths(string text)
    {
        var matches = UsualHomeFolder().Matches(text).ToList();

        // The user's own home may be in an unusual place, such as /root.
        if (home.Length >= MinHomeLength && !UsualHomeFolder().IsMatch(home))
        {
            var ownHome = Regex.Escape(home.TrimEnd('/'));
            matches.AddRange(Regex.Matches(text, $@"(?<![\w./~-]){ownHome}(?=/)"));
        }

        return matches.Select(match => new Secret(HomePathKind, match.Index, match.Length));
    }

    /// <summary>Half an escape left behind would make the JSON unreadable.</summary>
    private static Secret TrimToWholeEscapes(string text, Secret secret)
    {
        var start = secret.Start;
        if (IsInsideEscape(text, start))
        {
            start++;
        }

        var end = secret.Start + secret.Length;
        if (IsInsideEscape(text, end))
        {
            end--;
        }

        return new Secret(secret.Kind, start, end - start);
    }

    /// <summary>Whether an odd number of backslashes comes just before a position.</summary>
    private static bool IsInsideEscape(string text, int position)
    {
        var before = text.AsSpan(0, position);
        var backslashes = before.Length - before.TrimEnd('\\').Length;
        return backslashes % 2 == 1;
    }

    [GeneratedRegex(
        @"(?<![A-Za-z0-9._%+-])[A-Za-z0-9][A-Za-z0-9._%+-]{0,63}" // ada.lovelace
            + @"@([A-Za-z0-9-]+\.)+[A-Za-z]{2,}\b" // @mail.example.org
    )]
    private static partial Regex EmailAddress();

    /// <summary>What has the shape of an address, and is no person's.</summary>
    [GeneratedRegex(
        @"^(git|no-?reply)@" // git@github.com
            + @"|@(.*\.)?example\.(com|org|net)$" // ada@example.com
            + @"|\.(invalid|test|example|localhost" // ada@shop.test
            + @"|png|jpe?g|svg|webp|gif|js|ts|css|md|json|service)$", // logo@2x.png
        RegexOptions.IgnoreCase
    )]
    private static partial Regex ImpersonalAddress();

    [GeneratedRegex(
        @"((?<![\w.~-])|(?<=\\[nt]))" // at the start of a path, which in JSON may follow \n or \t
            + @"((/mnt/[a-z])?/(home|Users)/" // /home/ or /mnt/c/Users/
            + @"|[A-Za-z]:(\\+|/)Users(\\+|/))" // C:\Users\
            + @"\w([\w.-]*\w)?" // the user's name
    )]
    private static partial Regex UsualHomeFolder();
}
