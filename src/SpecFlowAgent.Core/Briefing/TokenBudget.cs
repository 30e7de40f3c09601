using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Briefing;

/// <summary>Fits pieces into a number of tokens.</summary>
internal static class TokenBudget
{
    public const int Default = 4000;

    private const int NamesPerSource = 3;

    /// <param name="pieces">In the order they are printed.</param>
    /// <param name="budget">The most tokens that the text may have.</param>
    /// <param name="render">Makes the text from the groups and the note on what was left out.</param>
    public static FittedText Fit(
        IEnumerable<BriefPart> pieces,
        int budget,
        Func<Dictionary<string, string>, string, string> render
    )
    {
        var all = pieces
            .Select(piece => piece with { Text = SecretScanner.Redact(piece.Text.Trim()) })
            .Where(piece => piece.Text.Length > 0)
            .DistinctBy(piece => (piece.Group, piece.Text))
            .ToList();
        var kept = all.ToHashSet();
        if (Compose() is var whole && TokenCounter.Fit(whole.Text, budget))
        {
            return whole;
        }

        kept.RemoveWhere(piece => piece.Priority != BriefPart.Required);
        var room = budget - TokenCounter.Count(Compose().Text);
        if (room < 0)
        {
            throw SpecException.Refused(
                "budget-too-small",
                $"The task and the hard constraints alone need {budget - room} tokens, and they are never dropped.",
                $"Pass --budget {budget - room} or more."
            );
        }

        var taken = new Stack<BriefPart>();
        foreach (var piece in all.Except(kept).OrderByDescending(piece => piece.Priority).ToList())
        {
            if (room > 8 && TokenCounter.Count(piece.Text) + 1 is var cost && cost <= room)
            {
                room -= cost;
                taken.Push(piece);
                kept.Add(piece);
            }
        }

        // Headings and the closing note cost a little more than was reckoned, so the finished text is what counts.
        FittedText result;
        while (TokenCounter.Count((result = Compose()).Text) > budget)
        {
            kept.Remove(taken.Pop());
        }

        return result;

        FittedText Compose()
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
                .OrderByDescending(piece => piece.Priority)
                .GroupBy(piece => piece.Source)
                .Select(source => new Omission(
                    source.Key,
                    [
                        .. source
                            .Select(piece => SecretScanner.Redact(piece.Name))
                            .Where(name => name.Length > 0)
                            .Distinct(),
                    ]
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
