using System.Text.RegularExpressions;
using DiffPlex;
using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Evidence.Receipts;
using SpecFlowAgent.Core.Gates;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Processes;

namespace SpecFlowAgent.Core.Workflow.Validation;

/// <summary>Tells a check whose typo was mended from one that was swapped for an easier one.</summary>
internal static partial class CheckTypos
{
    private const int NotFoundExitCode = 127;
    private const int MinChangedCharacters = 6;

    /// <param name="log">The session's receipts.</param>
    /// <param name="task">The task as it is now.</param>
    /// <param name="lost">A command that it no longer has.</param>
    public static bool IsMended(EvidenceLog log, TaskItem task, string lost)
    {
        var ofTask = log.Receipts.Where(receipt => receipt.Task == task.Id).SelectMany(receipt => receipt.Runs ?? []);
        var runs = ofTask.Where(run => run.Command == lost).ToList();

        // A check that has passed, or has run tests that failed, was spelt well enough.
        if (runs.Exists(run => run.Passed || run.Tests?.Failed > 0 || run.Failures is not null))
        {
            return false;
        }

        var together = log
            .Receipts.SelectMany(receipt => receipt.Tasks ?? [])
            .FirstOrDefault(old => old.Id == task.Id && old.Checks.Contains(lost));
        var replacements = task
            .Checks.Select(RunRecord.CanonicalCommand)
            .Except(together?.Checks ?? [])
            .Where(check => !AlwaysPasses().IsMatch(check));
        var neverRan =
            runs.Count > 0 && runs.TrueForAll(run => run.ExitCode == NotFoundExitCode || run.Tests?.Ran() == 0);

        // Until it has failed, a word more or less may as well narrow it.
        return replacements.Any(check =>
            (IsNear(lost, check) && (runs.Count > 0 || !DifferInWholeWords(lost, check)))
            || (neverRan && RunsTests(check) == RunsTests(lost))
            || (runs.Count > 0 && RunsTests(check) && RunsTests(lost) && HaveSameSteps(lost, check))
        );
    }

    private static bool RunsTests(string command) => TestGates.LooksLikeTests(new Gate("", command));

    private static bool DifferInWholeWords(string before, string after)
    {
        var words = before.Split(' ').ToHashSet();
        return words.IsProperSubsetOf(after.Split(' ')) || words.IsProperSupersetOf(after.Split(' '));
    }

    private static bool HaveSameSteps(string before, string after) =>
        ShellSyntax.SplitCommands(before).Count == ShellSyntax.SplitCommands(after).Count;

    private static bool IsNear(string before, string after)
    {
        var blocks = Differ.Instance.CreateCharacterDiffs(before, after, ignoreWhitespace: false).DiffBlocks;
        var changed = blocks.Sum(block => block.DeleteCountA + block.InsertCountB);
        return HaveSameSteps(before, after) && changed <= Math.Max(MinChangedCharacters, before.Length / 4);
    }

    [GeneratedRegex(@"(^|\|\||;)\s*(true|:|exit 0|echo\b[^|]*)\s*$|^!")]
    private static partial Regex AlwaysPasses();
}
