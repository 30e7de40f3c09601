using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Briefing;

/// <summary>A part of a brief or a handover that is kept or dropped whole.</summary>
/// <param name="Group">The heading it goes under.</param>
/// <param name="Text">Its Markdown. A part without any is ignored.</param>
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

    /// <summary>The priority of a document's section that is not to become a part at all.</summary>
    public const double Excluded = 0;

    /// <summary>The section that it is from, which is printed once above all that are kept of it.</summary>
    public string Title { get; init; } = "";

    /// <summary>What introduces its list, without which it could be misread.</summary>
    public string Lead { get; init; } = "";

    public bool IsRequired => Priority == Required;

    /// <summary>Raises each part by up to <paramref name="maxBonus"/> for how well it matches the subject.</summary>
    public static List<BriefPart> RankByRelevance(List<BriefPart> parts, string subject, double maxBonus)
    {
        var scores = TextRanking.ScoreAll(parts.Select(part => $"{part.Title} {part.Text}"), subject);
        var bestScore = Math.Max(1, scores.DefaultIfEmpty().Max());
        return [.. parts.Zip(scores, (part, score) => part.WithBonus(maxBonus * score / bestScore))];
    }

    private BriefPart WithBonus(double bonus) => IsRequired ? this : this with { Priority = Priority + bonus };
}
