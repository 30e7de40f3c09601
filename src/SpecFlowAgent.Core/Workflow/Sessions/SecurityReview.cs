using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;

namespace SpecFlowAgent.Core.Workflow.Sessions;

/// <summary>
/// With <c>security_review</c> on, a session's own review of security and personal data is a condition of completing.
/// </summary>
internal static partial class SecurityReview
{
    private const string FileName = "security-compliance.md";

    public static void Require(ProjectView project, Session session)
    {
        if (!project.Config.SecurityReview)
        {
            return;
        }

        var path = $"{session.Path}/{FileName}";
        var review = MarkdownFile.Read(project.Files, path);
        if (review is null || !IsWritten(review))
        {
            throw Refuse("The security review is not written, and \"security_review\" is on.", path, line: 1);
        }

        if (FindFailedLines(review) is [var line, ..])
        {
            throw Refuse("The security review says FAIL.", path, line);
        }
    }

    /// <summary>The lines that give FAIL as a verdict: after a label, in a table's cell, or by itself.</summary>
    private static List<int> FindFailedLines(MarkdownFile review) =>
        [.. review.VisibleLines().Where(line => Failure().IsMatch(review.Normalized.LineText(line)))];

    private static bool IsWritten(MarkdownFile review) =>
        review
            .VisibleLines()
            .Any(line =>
                review.KindOf(line) == LineKind.Paragraph && !Unwritten().IsMatch(review.Normalized.LineText(line))
            ) && !TemplateRenderer.FindPlaceholderLines(review).Any();

    private static SpecException Refuse(string cause, string path, int line) =>
        SpecException.Refused(
            "security-review",
            cause,
            "Review the changes as /validate says, mend what it finds and write the file. "
                + "Then run `spec session complete`.",
            path,
            line
        );

    [GeneratedRegex(@"(^|\||\b(?i:result|overall|status|verdict)\W*:)[^\w|]*(FAIL(ED)?\b|(?i:fail(ed)?)\W*($|\|))")]
    private static partial Regex Failure();

    [GeneratedRegex(@"^\W*(todo|tbd|pending)?\W*$", RegexOptions.IgnoreCase)]
    private static partial Regex Unwritten();
}
