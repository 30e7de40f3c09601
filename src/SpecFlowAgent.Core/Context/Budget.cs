using SpecFlowAgent.Core.Documents;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Context;

/// <summary>A part of a brief that is kept or dropped whole.</summary>
/// <param name="Group">The heading it goes under.</param>
/// <param name="Text">Its Markdown.</param>
/// <param name="Worth">Higher is kept first; <see cref="Required"/> is always kept.</param>
/// <param name="Source">Where to read it if it is left out.</param>
/// <param name="Name">What to call it then.</param>
internal sealed record Piece(
    string Group,
    string Text,
    double Worth = Piece.Required,
    string Source = "",
    string Name = ""
)
{
    public const double Required = double.MaxValue;

    /// <summary>Gives each piece a bonus of up to <paramref name="bonus"/> for how well it matches the work in hand.</summary>
    public static List<Piece> Ranked(IEnumerable<Piece> pieces, string query, double bonus)
    {
        var all = pieces.ToList();
        var scores = Ranking.Scores(all.Select(piece => piece.Text), query);
        var best = Math.Max(1, scores.DefaultIfEmpty().Max());
        return
        [
            .. all.Zip(scores, (piece, score) =>
                piece.Worth == Required ? piece : piece with { Worth = piece.Worth + (bonus * score / best) }
            ),
        ];
    }

    /// <summary>A document's sections, each from a heading to the next of any level.</summary>
    public static IEnumerable<Piece> Sections(MarkdownFile? file, string title, Func<Heading, double> worth) =>
        file is null
            ? []
            : from pair in file.Headings.Zip(
                file.Headings.Skip(1).Select(next => next.Line - 1).Append(file.Source.LineCount)
            )
            let body = file.Body(pair.First with { LastLine = pair.Second })
            let parent = file.Headings.FindLast(above => above.Level == 2 && above.Covers(pair.First.Line))
                ?? pair.First
            let value = Math.Max(worth(pair.First), worth(parent))
            where
                pair.First.Level > 1
                && body is not ("" or "None" or "None." or "None stated.")
                && !body.Contains(Templates.Placeholder, StringComparison.Ordinal)
                && value > 0
            select new Piece(title, $"### {pair.First.Text}\n{body}", value, file.Path, pair.First.Text);
}

internal sealed record Omission(string Source, List<string> Sections);

/// <summary>Text for an agent, what it holds by heading, and what had to stay out.</summary>
internal sealed record Fitted(string Text, int Budget, Dictionary<string, string> Sections, List<Omission> LeftOut);

/// <summary>Fits pieces into a number of tokens.</summary>
internal static class Budget
{
    public const int Default = 4000;

    private const int NamesPerSource = 3;

    /// <param name="pieces">In the order they are printed.</param>
    /// <param name="budget">The most tokens that the text may have.</param>
    /// <param name="render">Makes the text from the groups and the note on what was left out.</param>
    public static Fitted Fit(
        IEnumerable<Piece> pieces,
        int budget,
        Func<Dictionary<string, string>, string, string> render
    )
    {
        var all = pieces
            .Select(piece => piece with { Text = Secrets.Redact(piece.Text.Trim()) })
            .Where(piece => piece.Text.Length > 0)
            .DistinctBy(piece => (piece.Group, piece.Text))
            .ToList();
        var kept = all.ToHashSet();
        if (Compose() is var whole && Tokens.Fit(whole.Text, budget))
        {
            return whole;
        }

        kept.RemoveWhere(piece => piece.Worth != Piece.Required);
        var room = budget - Tokens.Count(Compose().Text);
        if (room < 0)
        {
            throw SpecException.Refused(
                "budget-too-small",
                $"The task and the hard constraints alone need {budget - room} tokens, and they are never dropped.",
                $"Pass --budget {budget - room} or more."
            );
        }

        var taken = new Stack<Piece>();
        foreach (var piece in all.Except(kept).OrderByDescending(piece => piece.Worth).ToList())
        {
            if (room > 8 && Tokens.Count(piece.Text) + 1 is var cost && cost <= room)
            {
                room -= cost;
                taken.Push(piece);
                kept.Add(piece);
            }
        }

        // Headings and the closing note cost a little more than was reckoned, so the finished text is what counts.
        Fitted result;
        while (Tokens.Count((result = Compose()).Text) > budget)
        {
            kept.Remove(taken.Pop());
        }

        return result;

        Fitted Compose()
        {
            var groups = all.Where(kept.Contains)
                .GroupBy(piece => piece.Group)
                .ToDictionary(
                    group => group.Key,
                    group =>
                        string.Concat(
                            group.Select(
                                (piece, index) =>
                                    (
                                        index == 0 ? ""
                                        : piece.Text.StartsWith("- ", StringComparison.Ordinal) ? "\n"
                                        : "\n\n"
                                    ) + piece.Text
                            )
                        )
                );
            var omitted = all.Except(kept)
                .OrderByDescending(piece => piece.Worth)
                .GroupBy(piece => piece.Source)
                .Select(source => new Omission(
                    source.Key,
                    [.. source.Select(piece => Secrets.Redact(piece.Name)).Where(name => name.Length > 0).Distinct()]
                ))
                .ToList();
            var note = string.Join(
                '\n',
                omitted.Select(each =>
                    $"- {each.Source}{(each.Sections.Count == 0 || budget < 2000 ? "" : $": {Words.List(each.Sections.Select(name => Words.Shorten(name, 40)), NamesPerSource)}")}"
                )
            );
            return new(render(groups, note), budget, groups, omitted);
        }
    }
}
