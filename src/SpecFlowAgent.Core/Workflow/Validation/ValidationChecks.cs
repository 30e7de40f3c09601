using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Evidence.Receipts;
using SpecFlowAgent.Core.Findings;
using SpecFlowAgent.Core.Findings.Rules;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow.Tasks;

namespace SpecFlowAgent.Core.Workflow.Validation;

/// <summary>The checks of a validation that look at the session's files.</summary>
internal sealed class ValidationChecks(ProjectView project, Session session, TaskList list, TaskVerifier verifier)
{
    public static IEnumerable<string> Unfinished(TaskList list) =>
        [
            .. list.Problems.Select(problem => $"{list.File.Path}:{problem.Line}: {problem.Message}"),
            .. list.Open is { Count: > 0 } open
                ?
                [
                    $"{Words.List(open.Select(task => task.Id), 30)} {(open.Count == 1 ? "is" : "are")} still open ({list.Count.Done} of {list.Count.Total} done).",
                ]
                : (string[])[],
            .. list.Count.Total == 0 ? ["There is no task, and zero of zero is not complete."] : (string[])[],
        ];

    public RuleResult Tasks() =>
        RuleResult.Of(
            "tasks",
            Unfinished(list),
            $"{list.Count.Done} of {list.Count.Total} done.",
            list.Problems.FirstOrDefault()?.Fix
                ?? (
                    list.Count.Total == 0
                        ? "Run `spec task add TEXT`."
                        : "Finish each with `spec task done ID`, or run `spec task drop ID --why \"...\"`."
                )
        );

    public RuleResult Deliverables(EvidenceLog log)
    {
        var wanted = list.Tasks.Where(task => !task.IsDropped).ToList();
        // What only dropped or moved tasks would have made is no longer owed, nor is what a waiver excused.
        var excused = list
            .Tasks.Where(task => task.IsDropped)
            .SelectMany(task => task.Files)
            .Concat(log.OfKind(ReceiptKind.Split).SelectMany(split => split.Tasks ?? []).SelectMany(task => task.Files))
            .Except(wanted.SelectMany(task => task.Files))
            .Concat(wanted.Where(task => log.TickOf(task.Id)?.Waived is not null).SelectMany(task => task.Files))
            .ToHashSet();
        var deliverables = session
            .ReadDeliverables()
            .Select(each => (each.Path, Place: $"{session.SpecPath}:{each.Line}", Said: each.Remark))
            .Concat(
                wanted
                    .Where(task => log.TickOf(task.Id) is not null)
                    .SelectMany(task => task.Files.Select(file => (Path: file, Place: task.Id, Said: "")))
            )
            .Where(each => !excused.Contains(each.Path))
            .DistinctBy(each => each.Path)
            .ToList();
        var missing = deliverables.Where(each =>
            verifier.Changes.Locate(each.Path) is null
            && !wanted
                .Where(task =>
                    task.Files.Contains(each.Path)
                    || task.Text.Contains(ProjectPath.NameOf(each.Path), StringComparison.Ordinal)
                )
                .Select(task => task.Text)
                .Append(each.Said)
                .Any(said => said.Length > 0 && verifier.IsRemoval(each.Path, said))
        );
        return RuleResult.Of(
            "deliverables",
            missing.Select(each => $"{each.Path} does not exist ({each.Place})."),
            $"{Words.Count(deliverables.Count, "file")} accounted for.",
            "Write each one, or correct its path where it is named."
        );
    }

    public RuleResult Encoding()
    {
        var findings = FindingCollector.Rate(
            ((string[])[session.SpecPath, session.TasksPath])
                .Select(project.Files.Read)
                .OfType<TextFile>()
                .SelectMany(FileRules.NonAscii)
                .Select(finding => finding with { Severity = Severity.Error }),
            project.Config,
            soften: false
        );
        return RuleResult.Of(
            "encoding",
            findings.Select(finding => $"{finding.File}:{finding.Line}: {finding.Message}"),
            project.Config.WantsAscii ? "spec.md and tasks.md are ASCII." : "Any script is allowed.",
            findings.FirstOrDefault()?.Fix ?? "",
            findings.Exists(finding => finding.Severity == Severity.Error) ? CheckStatus.Fail : CheckStatus.Warn
        );
    }

    public IEnumerable<RuleResult> Source()
    {
        var changes = verifier.Changes;
        var folders = list
            .Tasks.SelectMany(task => MarkdownText.CodeSpans(task.Text))
            .SelectMany(span => changes.Places(span.Split('*')[0].TrimEnd('/')))
            .Where(folder => folder.Length > 0)
            .ToHashSet();
        var unplanned = changes.Changed.FindAll(path =>
            !changes.Named.Contains(path) && !ProjectPath.FoldersUpFrom(path).Any(folders.Contains)
        );
        yield return RuleResult.Of(
            "unplanned-files",
            unplanned.Count > 0 ? [$"Changed, but named by no task: {Words.List(unplanned, 30)}."] : [],
            "Every changed file is named by a task.",
            "Check that each belongs to this session.",
            CheckStatus.Warn
        );

        var lines = changes.AddedLinesOfNote().ToList();
        yield return RuleResult.Of(
            "source-ascii",
            lines
                .Where(line =>
                    !AsciiText.IsAscii(line.Text) && (project.Config.WantsAscii || project.Config.AsciiSource)
                )
                .Select(line => $"{line.Path}:{line.Line} has non-ASCII text."),
            "No added line needs attention.",
            "Use ASCII or an escape sequence.",
            project.Config.AsciiSource ? CheckStatus.Fail : CheckStatus.Warn
        );
        yield return RuleResult.Of(
            "unfinished-code",
            lines
                .Where(line => Baseline.IsUnfinished(line.Path, line.Text))
                .Select(line =>
                    $"{line.Path}:{line.Line} has {(line.Text.Contains("TODO", StringComparison.Ordinal) ? "a TODO" : "NotImplementedException")}."
                ),
            "No added line is marked as unfinished.",
            "Finish it, or plan it with `spec task add TEXT`.",
            CheckStatus.Warn
        );
    }
}
