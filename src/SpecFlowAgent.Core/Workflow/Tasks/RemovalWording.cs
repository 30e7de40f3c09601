using System.Text.RegularExpressions;

namespace SpecFlowAgent.Core.Workflow.Tasks;

/// <summary>Tells from the wording of a task or deliverable whether its file is meant to be gone.</summary>
internal static partial class RemovalWording
{
    /// <summary>
    /// A file that existed counts as removed on purpose unless the words only speak of writing it. One that never
    /// existed counts only if the words start by removing it.
    /// </summary>
    public static bool MeansRemoval(string description, bool fileExisted)
    {
        if (!fileExisted)
        {
            return StartsWithRemoval().IsMatch(description);
        }

        return !StartsWithWriting().IsMatch(description) || MentionsRemoval().IsMatch(description);
    }

    // "Create the order model", "**Fix** the total"
    [GeneratedRegex(
        @"^\W*(create|add|write|implement|update|extend|modify|edit|fix|define)\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex StartsWithWriting();

    // "Delete the old parser"
    [GeneratedRegex(@"^\W*(remove|delete)\b", RegexOptions.IgnoreCase)]
    private static partial Regex StartsWithRemoval();

    // "Add a parser, replacing the old one", "Update the schema and drop the view"
    [GeneratedRegex(@"\b(remov|delet|renam|mov|replac|retir)(e|es|ed|ing|al)\b|\bdrop", RegexOptions.IgnoreCase)]
    private static partial Regex MentionsRemoval();
}
