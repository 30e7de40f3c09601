using System.Text.RegularExpressions;

namespace SpecFlowAgent.Core.Text;

/// <summary>BM25 over short texts.</summary>
internal static partial class TextRanking
{
    private const double Saturation = 1.2;
    private const double LengthWeight = 0.75;

    private static readonly HashSet<string> Common =
    [
        .. "a an and are as at be by for from in is it of on or that the this to with".Split(' '),
    ];

    /// <summary>Each text's score for the query; 0 if they share no word.</summary>
    public static double[] Scores(IEnumerable<string> texts, string query)
    {
        var wanted = Terms(query).ToHashSet();
        var documents = texts
            .Select(text => Terms(text).ToList())
            .Select(terms => (Length: terms.Count, Hits: terms.Where(wanted.Contains).CountBy(term => term).ToList()))
            .ToList();
        var spread = documents.SelectMany(document => document.Hits).CountBy(hit => hit.Key).ToDictionary();
        var average = Math.Max(1, documents.Select(document => document.Length).DefaultIfEmpty(1).Average());
        return
        [
            .. documents.Select(document =>
                document.Hits.Sum(hit =>
                    Math.Log(1 + ((documents.Count - spread[hit.Key] + 0.5) / (spread[hit.Key] + 0.5)))
                    * hit.Value
                    * (Saturation + 1)
                    / (hit.Value + (Saturation * (1 - LengthWeight + (LengthWeight * document.Length / average))))
                )
            ),
        ];
    }

    /// <summary>The words of a text, without case, accents or common endings. OrderLine gives two, and so does each Chinese character one.</summary>
    public static IEnumerable<string> Terms(string text) =>
        Word()
            .Matches(text)
            .Select(match => AsciiText.Transliterate(match.Value).ToLowerInvariant())
            .Where(word => !Common.Contains(word))
            .Select(word => word.Length > 3 ? Ending().Replace(word, "") : word);

    [GeneratedRegex(@"\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Mn}]+|\p{Lo}|\p{Nd}+")]
    private static partial Regex Word();

    [GeneratedRegex("(?<=...)(ing|ies|ied|ed|es|(?<!s)s|e|y)$")]
    private static partial Regex Ending();
}
