using System.Text.RegularExpressions;

namespace SpecFlowAgent.Core.Text;

/// <summary>
/// The one secret scanner. It goes by the shape of a value, and lets placeholders and well-known defaults pass.
/// </summary>
internal static class SecretScanner
{
    private const int MinPasswordLength = 4;
    private const int MinDigitsInGeneratedValue = 2;
    private const int MinDistinctCharactersInGeneratedValue = 10;

    public static List<Secret> Find(string text)
    {
        var found = FindKeys(text);
        found.AddRange(FindValues(text, SecretPatterns.UrlPassword(), "password in a URL", IsPassword));
        found.AddRange(
            FindValues(text, SecretPatterns.ConnectionPassword(), "password in a connection string", IsPassword)
        );
        found.AddRange(FindValues(text, SecretPatterns.Assignment(), "secret value", LooksGenerated));
        return WithoutOverlaps(found);
    }

    /// <summary>
    /// Only the secrets that their shape alone gives away: private keys, and keys of known providers.
    /// </summary>
    public static List<Secret> FindKeys(string text) =>
        [
            .. FindMatches(text, SecretPatterns.PrivateKey(), "private key", _ => true),
            .. FindMatches(text, SecretPatterns.ProviderKey(), "API key or token", key => !IsPlaceholder(key)),
        ];

    /// <summary>In order; of two that overlap, the earlier or else the longer stays.</summary>
    public static List<Secret> WithoutOverlaps(IEnumerable<Secret> found)
    {
        var kept = new List<Secret>();
        var previousEnd = 0;
        foreach (var secret in found.OrderBy(secret => secret.Start).ThenByDescending(secret => secret.Length))
        {
            if (secret.Start >= previousEnd)
            {
                kept.Add(secret);
                previousEnd = secret.Start + secret.Length;
            }
        }

        return kept;
    }

    public static string Redact(string text)
    {
        var secrets = Find(text);
        if (secrets.Count == 0)
        {
            return text;
        }

        var edits = secrets.Select(secret => new TextEdit(secret.Start, secret.Start + secret.Length, "[REDACTED]"));
        return new SourceText(text).Apply(edits);
    }

    /// <summary>For a pattern whose whole match is the secret.</summary>
    private static IEnumerable<Secret> FindMatches(string text, Regex pattern, string kind, Predicate<string> isReal) =>
        pattern
            .Matches(text)
            .Where(match => isReal(match.Value))
            .Select(match => new Secret(kind, match.Index, match.Length));

    /// <summary>For a pattern that has the secret in its group <c>value</c>.</summary>
    private static IEnumerable<Secret> FindValues(string text, Regex pattern, string kind, Predicate<string> isReal) =>
        pattern
            .Matches(text)
            .Select(match => match.Groups["value"])
            .Where(group => isReal(group.Value))
            .Select(group => new Secret(kind, group.Index, group.Length));

    private static bool IsPlaceholder(string value) => SecretPatterns.Placeholder().IsMatch(value);

    private static bool IsPassword(string value) =>
        value.Length >= MinPasswordLength
        && !IsPlaceholder(value)
        && !SecretPatterns.VariableOrDefault().IsMatch(value);

    // A name such as "token" is no proof; the value has to look generated, not like a word, a path or code.
    private static bool LooksGenerated(string value) =>
        IsPassword(value)
        && value.Count(char.IsAsciiDigit) >= MinDigitsInGeneratedValue
        && value.Any(char.IsAsciiLetter)
        && value.Distinct().Count() >= MinDistinctCharactersInGeneratedValue
        && !SecretPatterns.Identifier().IsMatch(value);
}
