using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Plan.Tasks;

/// <summary>
/// The figures in a <c>tasks.md</c> that follow from its tasks. Each method gives the edits that make them true, and
/// none if they already are.
/// </summary>
internal static partial class TaskTotals
{
    public const string TotalLabel = "Total Tasks";

    public static IEnumerable<TextEdit> All(TaskList list) => [.. Header(list), .. Table(list), .. Headings(list)];

    /// <summary>The <c>**Total Tasks**</c> line.</summary>
    public static IEnumerable<TextEdit> Header(TaskList list)
    {
        if (list.File.FindHeaderLabel(TotalLabel) is not { } label)
        {
            return [];
        }

        var total = list.Count.Total.ToString();
        var stated = Number().Match(label.Raw);
        if (stated.Value == total)
        {
            return [];
        }

        if (stated.Success)
        {
            var start = label.Start + stated.Index;
            return [new TextEdit(start, start + stated.Length, total)];
        }

        var spaceAfterColon = label.Raw.Length == 0 ? " " : "";
        return [label.ReplaceWith(spaceAfterColon + total)];
    }

    /// <summary>The Progress Summary table.</summary>
    public static List<TextEdit> Table(TaskList list) => ProgressTable.Find(list)?.Recount() ?? [];

    /// <summary>The count in a heading such as <c>## Setup (3 tasks)</c>.</summary>
    private static IEnumerable<TextEdit> Headings(TaskList list)
    {
        var view = list.File.Normalized;
        foreach (var heading in list.File.Headings.Where(heading => heading.Level == TaskList.CategoryLevel))
        {
            var count = list.Tasks.Count(task => task.Section == heading && !task.IsDropped);
            var stated = HeadingCount().Match(view.LineText(heading.Line));
            if (stated.Success && stated.Groups[1].Value != count.ToString())
            {
                var start = view.StartOf(heading.Line) + stated.Index;
                yield return new TextEdit(start, start + stated.Length, $"({Words.Quantity(count, "task")})");
            }
        }
    }

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Number();

    // "(3 tasks)", or a template's "(N tasks)"
    [GeneratedRegex(@"\(([0-9]+|N) tasks?\)", RegexOptions.IgnoreCase)]
    private static partial Regex HeadingCount();
}
