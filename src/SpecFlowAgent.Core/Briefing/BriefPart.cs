using SpecFlowAgent.Core.Formats;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Briefing;

/// <summary>A part of a brief that is kept or dropped whole.</summary>
/// <param name="Group">The heading it goes under.</param>
/// <param name="Text">Its Markdown.</param>
/// <param name="Priority">Higher is kept first; <see cref="Required"/> is always kept.</param>
/// <param name="Source">Where to read it if it is left out.</param>
/// <param name="Name">What to call it then.</param>
internal sealed record BriefPart(
    string Group,
    string Text,
    double Priority = BriefPart.Required,
    string Source = "",
    string Name = ""
)
{
    public const double Required = double.MaxValue;

    /// <summary>Gives each piece a bonus of up to <paramref name="bonus"/> for how well it matches the work in hand.</summary>
    public static List<BriefPart> Ranked(IEnumerable<BriefPart> pieces, string query, double bonus)
    {
        var all = pieces.ToList();
        var scores = TextRanking.Scores(all.Select(piece => piece.Text), query);
        var best = Math.Max(1, scores.DefaultIfEmpty().Max());
        return
        [
            .. all.Zip(scores, (piece, score) =>
                piece.Priority == Required ? piece : piece with { Priority = piece.Priority + (bonus * score / best) }
            ),
        ];
    }

    /// <summary>A document's sections, each from a heading to the next of any level.</summary>
    public static IEnumerable<BriefPart> Sections(MarkdownFile? file, string title, Func<Heading, double> worth) =>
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
                && !body.Contains(TemplateRenderer.Placeholder, StringComparison.Ordinal)
                && value > 0
            select new BriefPart(title, $"### {pair.First.Text}\n{body}", value, file.Path, pair.First.Text);
}
