using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Evidence.Receipts;
using SpecFlowAgent.Core.Evidence.Tracing;
using SpecFlowAgent.Core.Gates;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Requirements;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Workflow.Tasks;

/// <summary>Looks for a task's files and runs its checks. It holds no lock, as a check may take minutes.</summary>
internal sealed partial class TaskVerifier(ProjectStore store, ProjectView project, Session session)
{
    private readonly Dictionary<string, GateRun> ran = [];

    public WorkTree Tree { get; } = store.OpenWorkTree();

    public SessionChanges Changes => field ??= new(project, session, Tree);

    private EvidenceLog Log => field ??= new(session);

    /// <summary>Until a project has had a test, a run of none is no shortcut.</summary>
    public static bool HasHadTests(ProjectView project, WorkTree tree) =>
        Enumerable
            .Reverse(project.LiveSessions)
            .Any(each =>
                new EvidenceLog(each).Receipts.Exists(receipt =>
                    receipt.Runs?.Exists(run => run.Tests?.Ran() > 0) == true
                )
            ) || new TestSourceScanner(tree, project.Files).Any();

    /// <summary>Whether a file that is not there was removed on purpose, going by what is said of it and by whether it ever existed.</summary>
    public bool IsRemoval(string file, string description) =>
        Changes.ExistedBefore(file, Log)
            ? !StartsWithWriting().IsMatch(description) || MentionsRemoval().IsMatch(description)
            : StartsWithRemoval().IsMatch(description);

    public TaskVerification Verify(TaskItem task)
    {
        var located = task.Files.ConvertAll(file => (File: file, Path: Changes.Locate(file)));
        var hashes = located
            .DistinctBy(each => each.Path ?? each.File)
            .ToDictionary(each => each.Path ?? each.File, each => each.Path is null ? null : Tree.HashOf(each.Path));
        var result = new TaskVerification(task, hashes, [], []);
        if (
            located
                .Where(each => each.Path is null && !IsRemoval(each.File, task.Text))
                .Select(each => each.File)
                .ToList() is
            { Count: > 0 } missing
        )
        {
            return result with
            {
                Fault = (
                    "file-missing",
                    $"{task.Id} names {Words.List(missing)}, which {(missing.Count == 1 ? "does" : "do")} not exist.",
                    ""
                ),
            };
        }

        var gates = task.Checks.ConvertAll(check => new Gate("check", check));
        if (gates.Count == 0 && project.Config.DotNetChecks)
        {
            var (automatic, uncompiled) = new DotNetTaskChecks(store, project.Files).For(
                [.. located.Select(each => each.Path).OfType<string>()],
                result.Remarks
            );
            gates = automatic;
            if (uncompiled.Count > 0)
            {
                return result with
                {
                    Fault = (
                        "file-not-compiled",
                        $"{task.Id} names {Words.List(uncompiled)}, which no project compiles.",
                        ""
                    ),
                };
            }
        }

        foreach (var (index, gate) in gates.Index())
        {
            var run = ran.GetValueOrDefault(gate.Run)
                ?? (
                    ran[gate.Run] = new GateRunner(project.Root, store.Context).Run(
                        gate with
                        {
                            TimeoutSeconds = project.Config.CheckTimeoutSeconds,
                        },
                        $"{session.Id.Tag}-{task.Id}-{index + 1}"
                    )
                );
            // A task that sets up a test project has no test to run yet.
            var isEmpty = run.RanNoTest && task.Checks.Count > 0 && HasHadTests(project, Tree);
            result.Runs.Add(
                RunRecord.Of(run, run.Passed && !isEmpty) with
                {
                    IsAutomatic = task.Checks.Count == 0 ? true : null,
                }
            );
            var command = MarkdownText.Code(SecretScanner.Redact(gate.Run));
            if (!run.Passed || isEmpty)
            {
                var detail = string.Join(
                    '\n',
                    new[] { run.Explanation, run.Log is null ? "" : $"Full log: {run.Log}" }.Where(part =>
                        part.Length > 0
                    )
                );
                return result with
                {
                    Fault = isEmpty
                        ? ("no-tests", $"The check of {task.Id}, {command}, ran no test.", detail)
                        : ("check-failed", $"The check of {task.Id}, {command}, failed ({run.Summary}).", detail),
                };
            }

            result.Remarks.Add(
                run.RanNoTest ? $"Warning: {command} ran no test, which is fine only until the first one is written."
                : run is { IsTest: true, Report.Counts: null }
                    ? $"Warning: {command} passed, but its number of tests cannot be read."
                : $"{command} passed{(run.Report.Counts is { } counts ? $": {counts}" : "")}."
            );
        }

        return result;
    }

    /// <summary>The receipt for a verification: a tick if it held up or is waived, else a refusal.</summary>
    public static Receipt ReceiptFor(
        TaskVerification result,
        Session session,
        TaskList list,
        RequirementCatalog requirements,
        string? commit,
        string? waiver
    )
    {
        var isTick = result.Fault is null || waiver is not null;
        var covers = result
            .Task.Covers.Select(id => requirements.Resolve(session, id))
            .OfType<Requirement>()
            .Distinct()
            .Select(requirement => new CoveredRequirement(
                requirement.Id,
                requirement.TextHash,
                [
                    .. list
                        .Tasks.Where(task => task.Covers.Exists(id => RequirementCatalog.KeyOf(id) == requirement.Key))
                        .Select(task => task.Id),
                ]
            ))
            .ToList();
        return new(isTick ? ReceiptKind.Tick : ReceiptKind.Refusal)
        {
            Task = result.Task.Id,
            Commit = commit,
            Why = result.Fault?.Cause,
            Waived = result.Fault is null ? null : waiver,
            Runs = result.Runs,
            Files = result.Files,
            Covers = isTick && covers.Count > 0 ? covers : null,
        };
    }

    [GeneratedRegex(
        @"^\W*(create|add|write|implement|update|extend|modify|edit|fix|define)\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex StartsWithWriting();

    [GeneratedRegex(@"^\W*(remove|delete)\b", RegexOptions.IgnoreCase)]
    private static partial Regex StartsWithRemoval();

    [GeneratedRegex(@"\b(remov|delet|renam|mov|replac|retir)(e|es|ed|ing|al)\b|\bdrop", RegexOptions.IgnoreCase)]
    private static partial Regex MentionsRemoval();
}
