using System.Diagnostics;
using SpecFlowAgent.Core.Gates;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Evidence.Proof.Copies;

/// <summary>Runs the tests on variants of the work, in a scratch copy that it opens on first use.</summary>
internal sealed class TrialRunner(ProjectRoot root, RunContext context) : IDisposable
{
    private const int MaxMessageLength = 600;

    private readonly WorkTree tree = new(root, context);
    private readonly Dictionary<string, TrialResult> results = [];
    private CopyFolder? folder;
    private int count;
    private bool hasRunTests;

    /// <summary>Told of each run as it starts.</summary>
    public Action<string> OnRun { get; init; } = _ => { };

    private CopyFolder Folder => folder ??= new CopyFolder(ScratchCopy.RealTopOf(tree), context);

    private ScratchCopy Copy => field ??= new ScratchCopy(root, tree, Folder, context);

    private RunnerSettings Settings => field ??= new RunnerSettings(Copy, Folder, context);

    private TrialCache Cache => field ??= new TrialCache(Folder, WorkHashes);

    private RestoreStamp Restore => field ??= new RestoreStamp(Folder, Copy.Root, tree);

    private Dictionary<string, string> WorkHashes => field ??= tree.Hashes();

    /// <summary>Runs a variant, unless it has just been run.</summary>
    /// <param name="variant">What to test.</param>
    /// <param name="plan">What to run.</param>
    /// <param name="mayReuse">Whether an earlier command's result on the same contents will do.</param>
    /// <param name="timeLimit">For each gate, where that is less than its own.</param>
    public TrialResult Run(Variant variant, TrialPlan plan, Predicate<TrialResult> mayReuse, TimeSpan? timeLimit = null)
    {
        var key = Cache.KeyOf(variant, plan, root.Directory);
        if (results.TryGetValue(key, out var result))
        {
            return result;
        }

        result = Cache.Load(key);
        if (result is null || !mayReuse(result))
        {
            result = Execute(variant, plan, timeLimit);
            SaveIfWorkIsUnchanged(key, result);
        }

        results[key] = result;
        return result;
    }

    private TrialResult Execute(Variant variant, TrialPlan plan, TimeSpan? timeLimit)
    {
        count++;
        OnRun($"Run {count}: {variant.Title}");
        context.ReportProgress($"{variant.Title}: copying");
        Copy.ResetTo(variant);

        var result = TryWithoutRestore(variant, plan, timeLimit) ?? RunWithRestore(variant, plan, timeLimit);
        hasRunTests |= result.Cases.Count > 0;
        return result;
    }

    /// <summary>Null also if the run may have lacked a package, as after NuGet's cache was cleared.</summary>
    private TrialResult? TryWithoutRestore(Variant variant, TrialPlan plan, TimeSpan? timeLimit)
    {
        if (Restore.TrySkipRestore(plan, variant) is not { } shorterPlan)
        {
            return null;
        }

        var result = RunGates(variant, shorterPlan, timeLimit);
        return hasRunTests || (result.Ending == TrialEnding.Finished && result.Cases.Count > 0) ? result : null;
    }

    private TrialResult RunWithRestore(Variant variant, TrialPlan plan, TimeSpan? timeLimit)
    {
        Restore.Clear();
        var result = RunGates(variant, plan, timeLimit);
        if (result.IsUsable)
        {
            Restore.Save(plan, variant);
        }

        return result;
    }

    private TrialResult RunGates(Variant variant, TrialPlan plan, TimeSpan? timeLimit)
    {
        var clock = Stopwatch.StartNew();
        var signs = new OutputSigns();
        var runs = new List<GateRun>();
        foreach (var gate in plan.Builds.Concat(plan.Tests))
        {
            var environment = Settings.Prepare(plan, signs.Read);
            var run = RunGate(Settings.Adapt(Limit(gate, timeLimit)), environment, variant.Title);

            // Tests that ran on the output of an earlier build would say nothing about this variant.
            if (plan.Builds.Contains(gate) && !run.Passed)
            {
                return new TrialResult([], TrialEnding.Broken, Describe(run), clock.Elapsed.TotalSeconds);
            }

            runs.Add(run);
        }

        return Summarize(runs[plan.Builds.Count..], signs, clock.Elapsed);
    }

    public void Dispose() => folder?.Dispose();

    private static Gate Limit(Gate gate, TimeSpan? limit) =>
        limit?.TotalSeconds < gate.TimeoutSeconds ? gate with { TimeoutSeconds = (int)limit.Value.TotalSeconds } : gate;

    private static bool IsBroken(GateRun run) =>
        !run.Passed && (run.Report.Problems.Count > 0 || run.Failures.Count == 0 || run.ExitCode is null);

    private static string Describe(GateRun run) => $"{run.Gate.Name} ({run.Summary}): {run.Output}";

    /// <summary>An edit during the run may have reached the copy.</summary>
    private void SaveIfWorkIsUnchanged(string key, TrialResult result)
    {
        if (WorkTree.Differences(WorkHashes, new WorkTree(root, context).Hashes()).Count == 0)
        {
            Cache.Save(key, result);
        }
    }

    private GateRun RunGate(Gate gate, GateEnvironment environment, string title)
    {
        var titled = context with
        {
            ReportProgress = text => context.ReportProgress(text is null ? null : $"{title}: {text}"),
        };
        return new GateRunner(Copy.Root, titled) { Environment = environment }.Run(gate);
    }

    private TrialResult Summarize(List<GateRun> runs, OutputSigns signs, TimeSpan elapsed)
    {
        var cases = runs.SelectMany(run => run.Report.Cases).ToList();
        var broken = runs.Find(run => IsBroken(run) || (!run.Passed && (signs.SawBuildError || signs.SawCrash)));
        var ending = broken is null ? TrialEnding.Finished : TrialEnding.Broken;
        if (runs.Exists(run => run.ExitCode is null || (signs.SawCrash && !run.Passed)))
        {
            ending = TrialEnding.Crashed;
        }

        var output = broken is null ? "" : Describe(broken);
        return new TrialResult(cases.ConvertAll(Tidy), ending, output, elapsed.TotalSeconds)
        {
            Groups = [.. cases.Where(test => test.IsGroup).Select(test => test.Name).Distinct()],
        };
    }

    private TestCase Tidy(TestCase test)
    {
        var message = Words.Truncate(SecretScanner.Redact(WithoutCopysPath(test.Message)), MaxMessageLength);
        return new TestCase(WithoutCopysPath(test.Name), test.Outcome, message);
    }

    private string WithoutCopysPath(string text) =>
        text.Replace(Copy.Root.Directory + Path.DirectorySeparatorChar, "", StringComparison.Ordinal);
}
