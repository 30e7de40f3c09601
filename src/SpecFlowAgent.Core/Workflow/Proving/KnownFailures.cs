using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Evidence.Proof;
using SpecFlowAgent.Core.Evidence.Proof.Copies;
using SpecFlowAgent.Core.Evidence.Proof.TestCode;
using SpecFlowAgent.Core.Evidence.Proof.Trials;
using SpecFlowAgent.Core.Evidence.Tracing;
using SpecFlowAgent.Core.Gates;
using SpecFlowAgent.Core.Gates.Detection;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Requirements;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Workflow.Proving;

/// <summary>Lets a gate or a check pass whose only failures are tests that failed before the session began.</summary>
internal sealed partial class KnownFailures(ProjectStore store, ProjectView project, Session session)
{
    private const string ChainRemark =
        "These tests failed before the session too, but they may keep later commands from running. "
        + "Make each command a gate or a check of its own.";

    /// <summary>The run, with its known failures if it has no others.</summary>
    /// <param name="run">A run in the work tree.</param>
    /// <param name="tasks">The tasks that may have been meant to mend a failure.</param>
    public GateRun Excuse(GateRun run, List<TaskItem> tasks)
    {
        var failed = run.FailedTests().Where(test => !test.IsGroup).Select(test => test.Name).ToList();
        var namesAll = failed.Count > 0 && run.FailedTests().Count() >= (run.Report.Counts?.Failed ?? 0);
        var hasOtherTrouble =
            run.ExitCode is null || run.Report.Counts?.Passed == 0 || OutputSigns.IsBuildError(run.Output);
        if (run.Passed || !project.Config.IsProofOn || !namesAll || hasOtherTrouble)
        {
            return run;
        }

        try
        {
            return CompareWithBase(run, failed, tasks);
        }
        catch (SpecException error) when (SessionWork.IsUnavailable(error))
        {
            return run;
        }
    }

    private GateRun CompareWithBase(GateRun run, List<string> failed, List<TaskItem> tasks)
    {
        var plan = TrialPlan.For([run.Gate], GateDetection.For(project, store.Context));
        var request = new ProofRequest(SessionWork.Read(store, session), plan);
        using var runner = new TrialRunner(store.Root, store.Context);
        var experiment = new Experiment(store.Root, store.Context, request, runner);
        if (failed.Exists(name => IsSingledOut(experiment, name, tasks)) || !HaveFailedBefore(experiment, failed))
        {
            return run;
        }

        if (ChainedCommands.MayEndEarly(run.Gate, experiment))
        {
            return run with { Remark = ChainRemark };
        }

        return run with
        {
            KnownFailures = [.. failed.Distinct().Select(name => SecretScanner.Redact(name))],
        };
    }

    /// <summary>
    /// The console of Jest and Vitest has marks between a test's titles, and their result files have none.
    /// </summary>
    private static string Plain(string name) => TitleSeparator().Replace(name, " ");

    private static bool IsSameTest(string printed, string inCopy) =>
        Plain(printed) == Plain(inCopy)
        || Plain(printed).EndsWith(" " + Plain(inCopy), StringComparison.Ordinal)
        || printed.Replace('\\', '/').EndsWith("/" + inCopy, StringComparison.Ordinal);

    /// <summary>
    /// The work runs in the copy too, where every test is named, so that nothing hides behind a known failure.
    /// </summary>
    private static bool HaveFailedBefore(Experiment experiment, List<string> failed)
    {
        var before = experiment.Base;
        if (!failed.TrueForAll(name => before.Failed.Any(old => IsSameTest(name, old))))
        {
            return false;
        }

        var now = experiment.AsItIs;
        return now.Passed.Count > 0
            && (now.Ending == TrialEnding.Finished || (now.Ending == before.Ending && before.Passed.All(now.Ran)))
            && now.Failed.All(name => before.FailureCount(name) >= now.FailureCount(name))
            && failed.TrueForAll(name => now.Failed.Any(inCopy => IsSameTest(name, inCopy)));
    }

    private bool IsSingledOut(Experiment experiment, string name, List<TaskItem> tasks)
    {
        var tests = experiment.Tests.Now.Find(Plain(name));
        var titles = tests.Select(test => test.Name).DefaultIfEmpty(name).ToList();
        var filters = tasks
            .SelectMany(task => task.Checks)
            .SelectMany(check => Filter().Matches(check))
            .Select(match => match.Groups["word"].Value);
        var isSelected = filters.Any(word =>
            titles.Exists(title => title.Contains(word, StringComparison.OrdinalIgnoreCase))
        );
        var isMentioned = tasks.Exists(task =>
            titles.Exists(title => task.Text.Contains($"`{title}`", StringComparison.Ordinal))
        );
        return isSelected
            || isMentioned
            || (
                tests.Count > 0
                && (
                    tests.TrueForAll(experiment.Tests.NewOrEdited.Contains)
                    || NamesRequirementOf(tasks, tests, experiment.Tree)
                )
            );
    }

    private bool NamesRequirementOf(List<TaskItem> tasks, List<TestBody> tests, WorkTree tree)
    {
        var keys = tasks.SelectMany(task => task.Covers).Select(RequirementCatalog.KeyOf).ToList();
        if (keys.Count == 0)
        {
            return false;
        }

        var byKey = new TestSourceScanner(tree, project.Files).ByRequirement(new RequirementCatalog(project).Prefixes);
        return tests.TrueForAll(test => keys.Exists(key => byKey[key].Contains(test.Declaration)));
    }

    [GeneratedRegex(@" [>\u203A] ")]
    private static partial Regex TitleSeparator();

    // The word in --filter Name~Adds, -k adds, -t "adds one" or test_cart.py::test_adds
    [GeneratedRegex(
        @"(\s(--filter\S*?|--test-name-pattern|--testNamePattern|--grep|-run|-[ktg])"
            + @"[\s=]+[""'^]*(\w+[~=])?(\w+\.)*|::)(?<word>\w[\w ]*\w)"
    )]
    private static partial Regex Filter();
}
