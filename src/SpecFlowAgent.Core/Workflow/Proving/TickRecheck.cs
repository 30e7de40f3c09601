using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Evidence.Proof;
using SpecFlowAgent.Core.Gates;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Workflow.Tasks;
using SpecFlowAgent.Core.Workflow.Validation;

namespace SpecFlowAgent.Core.Workflow.Proving;

/// <summary>Runs the checks of ticked tasks again, since a tick whose check would now fail does not stand.</summary>
internal sealed partial class TickRecheck(ValidationRun run, EvidenceLog log, PassedRuns passed)
{
    public IEnumerable<ProofFinding> Findings()
    {
        foreach (var task in run.Tasks.Tasks.Where(NeedsRecheck))
        {
            var place = new Place(run.Session.TasksPath, task.Line);
            if (task.Confirmations.Count > 0 && log.TickOf(task.Id)?.Confirm is null)
            {
                var message =
                    $"{task.Id} is ticked, but no person has confirmed: {string.Join("; ", task.Confirmations)}";
                yield return ProofFinding.Review(
                    ProofCodes.Unconfirmed,
                    place,
                    message,
                    $"Look, then run `spec task confirm {task.Id}`."
                );
            }

            if (log.TickOf(task.Id)?.Code != run.Code && FindFault(task) is { } fault)
            {
                var fix =
                    $"Do the work again. If later work rightly made the check obsolete, "
                    + $"change it with `spec task edit {task.Id} --check COMMAND`.";
                yield return ProofFinding.Stop(
                    ProofCodes.TickUndone,
                    place,
                    $"{task.Id} is ticked, but that no longer holds. {fault.Cause}",
                    fix
                );
            }
        }
    }

    /// <summary>A box that was ticked by hand has just been checked.</summary>
    private bool NeedsRecheck(TaskItem task) => task.IsDone && log.Proves(task) && log.TickOf(task.Id)?.Waived is null;

    private TaskFault? FindFault(TaskItem task)
    {
        foreach (
            var command in task.Checks.Where(command => !passed.Checks.Contains(command) && !IsPartOfGate(command))
        )
        {
            if (run.Verifier.Recheck(task, command) is { } fault)
            {
                return fault;
            }

            passed.Checks.Add(command);
        }

        return null;
    }

    /// <summary>Whether a gate has just run the same command, or the tests that its filter selects and more.</summary>
    private bool IsPartOfGate(string command)
    {
        var filter = PlainFilter().Match(command);
        var unfiltered = filter.Success ? command[..filter.Index] : command;
        var gates = run.GateRuns.Where(gate =>
            gate is { Passed: true, KnownFailures.Count: 0, Gate.Cwd: null } && gate.Gate.Run == unfiltered
        );
        return gates.Any(gate =>
            !filter.Success
            || gate.Report.Cases.Exists(test =>
                test.Outcome == TestOutcome.Passed
                && test.Name.Contains(filter.Groups["name"].Value, StringComparison.Ordinal)
            )
        );
    }

    [GeneratedRegex(@" --filter ""?(FullyQualifiedName~)?(?<name>[\w.]+)""?$")]
    private static partial Regex PlainFilter();
}
