using SpecFlowAgent.Core.Formats;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;

namespace SpecFlowAgent.Core.Workflow.Sessions;

/// <summary>
/// With <c>security_review</c> on, a session's own review of security and personal data is a condition of completing.
/// </summary>
internal static class SecurityReview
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

        var results = review.FindLabels("Result").Concat(review.FindLabels("Overall"));
        if (
            results.FirstOrDefault(result => result.Value.StartsWith("FAIL", StringComparison.OrdinalIgnoreCase)) is
            { } failed
        )
        {
            throw Refuse("The security review says FAIL.", path, failed.Line);
        }
    }

    private static bool IsWritten(MarkdownFile review) =>
        review.VisibleLines().Any(line => review.KindOf(line) == LineKind.Paragraph)
        && !TemplateRenderer.FindPlaceholderLines(review).Any();

    private static SpecException Refuse(string cause, string path, int line) =>
        SpecException.Refused(
            "security-review",
            cause,
            "Review the changes as /validate says, mend what it finds and write the file. "
                + "Then run `spec session complete`.",
            path,
            line
        );
}
