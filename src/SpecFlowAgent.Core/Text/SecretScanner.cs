using System.Text.RegularExpressions;

namespace SpecFlowAgent.Core.Text;

/// <summary>The one secret scanner. It goes by the shape of a value, and lets placeholders and well-known defaults pass.</summary>
internal static partial class SecretScanner
{
    public static List<Secret> Find(string text) =>
        WithoutOverlaps(
            PrivateKey()
                .Matches(text)
                .Select(match => new Secret("private key", match.Index, match.Length))
                .Concat(
                    ProviderKey()
                        .Matches(text)
                        .Where(match => !IsFiller(match.Value))
                        .Select(match => new Secret("API key or token", match.Index, match.Length))
                )
                .Concat(Values(UrlPassword(), text, "password in a URL", IsPassword))
                .Concat(Values(ConnectionPassword(), text, "password in a connection string", IsPassword))
                .Concat(Values(Assignment(), text, "secret value", IsRandom))
        );

    /// <summary>In order; of two that overlap, the earlier or else the longer stays.</summary>
    public static List<Secret> WithoutOverlaps(IEnumerable<Secret> found)
    {
        var end = 0;
        return
        [
            .. found
                .OrderBy(secret => secret.Start)
                .ThenByDescending(secret => secret.Length)
                .Where(secret => secret.Start >= end && (end = secret.Start + secret.Length) > 0),
        ];
    }

    public static string Redact(string text) =>
        Find(text) is { Count: > 0 } secrets
            ? new SourceText(text).Apply(
                secrets.Select(secret => new TextEdit(secret.Start, secret.Start + secret.Length, "[REDACTED]"))
            )
            : text;

    private static IEnumerable<Secret> Values(Regex pattern, string text, string kind, Predicate<string> isReal) =>
        pattern
            .Matches(text)
            .Select(match => match.Groups["value"])
            .Where(value => isReal(value.Value))
            .Select(value => new Secret(kind, value.Index, value.Length));

    private static bool IsFiller(string value) => Filler().IsMatch(value);

    private static bool IsPassword(string value) => value.Length >= 4 && !IsFiller(value) && !StandIn().IsMatch(value);

    // A name such as "token" is no proof; the value has to look generated, not like a word, a path or code.
    private static bool IsRandom(string value) =>
        IsPassword(value)
        && value.Count(char.IsAsciiDigit) >= 2
        && value.Any(char.IsAsciiLetter)
        && value.Distinct().Count() >= 10
        && !Identifier().IsMatch(value);

    [GeneratedRegex(
        @"-----BEGIN [A-Z ]*PRIVATE KEY( BLOCK)?-----(?=[\s\S]{0,200}?[A-Za-z0-9+/]{30})([\s\S]{0,12000}?-----END [A-Z ]*PRIVATE KEY( BLOCK)?-----|[A-Za-z0-9+/=\s]+)"
    )]
    private static partial Regex PrivateKey();

    [GeneratedRegex(
        @"\b(sk-(?=[\w-]*[A-Z0-9])(ant-|proj-|or-|svcacct-)[\w-]{20,}|sk-[A-Za-z0-9]{32,}|[sr]k_(live|test)_[A-Za-z0-9]{16,}|gh[pousr]_[A-Za-z0-9]{30,}|github_pat_\w{40,}|glpat-[\w-]{20,}"
            + @"|A[KS]IA[A-Z0-9]{16}\b|AIza[\w-]{35}|xox[abprs]-[A-Za-z0-9-]{16,}|npm_[A-Za-z0-9]{36}|hf_[A-Za-z0-9]{30,}|gsk_[A-Za-z0-9]{40,}|xai-[A-Za-z0-9]{40,}|whsec_[A-Za-z0-9]{24,}"
            + @"|oy2[a-z0-9]{43}|SG\.[\w-]{22}\.[\w-]{43}|eyJ[\w-]{10,}\.eyJ[\w-]{10,}\.[\w-]{16,}|hooks\.slack\.com/services/T\w+/B\w+/\w{20,})"
    )]
    private static partial Regex ProviderKey();

    [GeneratedRegex(@"://(?<user>[^\s:/@{]{0,100}):(?!\k<user>@)(?<value>[^\s/]{1,200})@[\w\[]")]
    private static partial Regex UrlPassword();

    [GeneratedRegex(
        @"(;\s*|[""'])(Password|Pwd|AccountKey|SharedAccessKey)=(?<value>[^;\s""'`]+)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex ConnectionPassword();

    [GeneratedRegex(
        @"((key|secret|token|passwd|password)[""']?[ \t]*[:=][ \t]*[""'`]?|Bearer )(?<value>[\w+/=.!@#%^~-]{12,})(?![\w(])",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Assignment();

    [GeneratedRegex(
        @"example|your|placeholder|change.?(me|this)|redacted|dummy|sample|replace|xxxx|\.\.\.|\*\*\*|(.)\1{9}",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Filler();

    [GeneratedRegex(
        @"^[$%<{\[(]|^(\w*[_-])?(my|the|db)?[_-]?(pass(word|wd)?|pwd|secret|postgres|root|admin|guest|test|dev|user|token|minioadmin)([_-][a-z_-]+)?$|(?-i:^[A-Z_]+$)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex StandIn();

    [GeneratedRegex(@"^([A-Za-z]+[0-9]{0,4}|[0-9]{1,4})([._/-]([A-Za-z]+[0-9]{0,4}|[0-9]{1,4}))*$")]
    private static partial Regex Identifier();
}
