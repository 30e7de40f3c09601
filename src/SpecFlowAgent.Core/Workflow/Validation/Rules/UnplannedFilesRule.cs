using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Workflow.Validation.Rules;

/// <summary>Warns of changed files that the plan does not name, by themselves or by a folder or glob.</summary>
internal sealed class UnplannedFilesRule : ValidationRule
{
    public override string Name => "unplanned-files";

    public override RuleResult Evaluate(ValidationFacts facts)
    {
        var folders = NamedFolders(facts);
        var unplanned = facts
            .Changes.ChangedPaths.Where(path => !facts.Changes.NamedPaths.Contains(path))
            .Where(path => !ProjectPath.FoldersUpFrom(path).Any(folders.Contains))
            .ToList();
        if (unplanned.Count == 0)
        {
            return Pass("Every changed file is named by a task.");
        }

        var message = $"Changed, but named by no task: {Words.CommaList(unplanned, 30)}.";
        var fix = facts.Session.IsQuickTask
            ? $"The commit takes only named files. {QuickHints.NameFile(facts.Session)}"
            : "Check that each belongs to this session.";
        return Warn([new RuleFault(string.Join(',', unplanned), message)], fix);
    }

    /// <summary>
    /// Any code span of a task may be a folder; of a glob such as <c>src/*.cs</c>, the part before the star.
    /// </summary>
    private static HashSet<string> NamedFolders(ValidationFacts facts)
    {
        var codeSpans = facts.Tasks.Tasks.SelectMany(task => MarkdownText.FindCodeSpans(task.Text));
        var folders = codeSpans.Select(span => span.Split('*')[0].TrimEnd('/'));
        return [.. folders.SelectMany(facts.Changes.CandidatePaths).Where(folder => folder.Length > 0)];
    }
}
