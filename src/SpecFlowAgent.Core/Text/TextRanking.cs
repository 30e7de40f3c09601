using System.Text.RegularExpressions;

namespace SpecFlowAgent.Core.Text;

/// <summary>Ranks short texts by how well they match a query, with the BM25 formula.</summary>
internal static partial class TextRanking
{
    // BM25 calls these k1 and b.
    private const double Saturation = 1.2;
    private const double LengthWeight = 0.75;

    private const int MinStemLength = 3;

    private static readonly HashSet<string> StopWords =
    [
        .. "a an and are as at be by for from in is it of on or that the this to with".Split(' '),
    ];

    /// <summary>Each text's score for the query; 0 if they share no word.</summary>
    public static double[] ScoreAll(IEnumerable<string> texts, string query)
    {
        var queryTerms = ExtractTerms(query).ToHashSet();
        var documents = texts.Select(text => ReadDocument(text, queryTerms)).ToList();
        var rarities = RateTerms(documents);
        var lengths = documents.Select(document => document.Length);
        var averageLength = Math.Max(1, lengths.DefaultIfEmpty(1).Average());
        return [.. documents.Select(document => Score(document, rarities, averageLength))];
    }

    /// <summary>
    /// The words of a text, without case, accents or common endings. OrderLine is two words, and each Chinese
    /// character is one.
    /// </summary>
    public static IEnumerable<string> ExtractTerms(string text) =>
        Word()
            .Matches(text)
            .Select(match => AsciiText.Transliterate(match.Value).ToLowerInvariant())
            .Where(word => !StopWords.Contains(word))
            .Select(Stem);

    private static string Stem(string word) => word.Length > MinStemLength ? Ending().Replace(word, "") : word;

    private static Document ReadDocument(string text, HashSet<string> queryTerms)
    {
        var terms = ExtractTerms(text).ToList();
        var hits = terms.Where(queryTerms.Contains).CountBy(term => term).ToList();
        return new Document(terms.Count, hits);
    }

    /// <summary>The inverse document frequency of each term: the fewer documents have it, the more it counts.</summary>
    private static Dictionary<string, double> RateTerms(List<Document> documents)
    {
        var rarities = new Dictionary<string, double>();
        var hits = documents.SelectMany(document => document.Hits);
        foreach (var (term, documentsWithTerm) in hits.CountBy(hit => hit.Key))
        {
            var documentsWithoutTerm = documents.Count - documentsWithTerm;
            rarities[term] = Math.Log(1 + ((documentsWithoutTerm + 0.5) / (documentsWithTerm + 0.5)));
        }

        return rarities;
    }

    private static double Score(Document document, Dictionary<string, double> rarities, double averageLength)
    {
        var lengthPenalty = 1 - LengthWeight + (LengthWeight * document.Length / averageLength);
        var score = 0.0;
        foreach (var (term, count) in document.Hits)
        {
            score += rarities[term] * count * (Saturation + 1) / (count + (Saturation * lengthPenalty));
        }

        return score;
    }

    // An acronym, a word with at most one capital, one letter of a script without case, or a number.
    [GeneratedRegex(@"\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Mn}]+|\p{Lo}|\p{Nd}+")]
    private static partial Regex Word();

    // An English ending after at least three letters, so that "query", "queries" and "queried" are one term.
    [GeneratedRegex("(?<=...)(ing|ies|ied|ed|es|(?<!s)s|e|y)$")]
    private static partial Regex Ending();

    /// <param name="Length">How many terms the text has.</param>
    /// <param name="Hits">The query's terms that it has, and how often.</param>
    private sealed record Document(int Length, List<KeyValuePair<string, int>> Hits);
}
