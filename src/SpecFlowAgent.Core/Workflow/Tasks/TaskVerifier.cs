using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Evidence.Receipts;
using SpecFlowAgent.Core.Evidence.Tracing;
using SpecFlowAgent.Core.Gates;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow.Proving;

namespace SpecFlowAgent.Core.Workflow.Tasks;

/// <summary>Looks for a task's files and runs its checks. It holds no lock, as a check may take minutes.</summary>
internal sealed class TaskVerifier(ProjectStore store, ProjectView project, Session session)
{
    private readonly Dictionary<string, GateRun> runsByCommand = [];

    public WorkTree Tree { get; } = store.OpenWorkTree();

    public SessionChanges Changes => field ??= new SessionChanges(project, session, Tree);

    /// <summary>What a person has just confirmed.</summary>
    public List<string> Confirmed { get; init; } = [];

    public KnownFailures KnownFailures => field ??= new KnownFailures(store, project, session);

    private EvidenceLog Log => field ??= new EvidenceLog(session);

    /// <summary>Until a project has had a test, a test run that finds none is not held against it.</summary>
    public static bool HasHadTests(ProjectView project, WorkTree tree)
    {
        var newestFirst = Enumerable.Reverse(project.LiveSessions);
        return newestFirst.Any(HasRunTests) || new TestSourceScanner(tree, project.Files).HasTests();
    }

    /// <summary>Whether a missing file was removed on purpose, going by its description and its history.</summary>
    public bool IsRemoval(string file, string description) =>
        RemovalWording.MeansRemoval(description, fileExisted: Changes.ExistedBefore(file, Log));

    /// <param name="task">The task.</param>
    /// <param name="findsAllFaults">Whether to go on after a fault, so that a waiver names all that it excuses.</param>
    public TaskVerification Verify(TaskItem task, bool findsAllFaults = false)
    {
        var files = task.Files.ConvertAll(name => new NamedFile(name, Changes.Locate(name)));
        var result = new TaskVerification(task, HashesOf(files), Runs: [], Remarks: [])
        {
            IsConfirmed = task.Confirmations.Count > 0 && task.Confirmations.TrueForAll(Confirmed.Contains),
        };

        // The faults are found one by one, so nothing runs after the last that is asked for.
        var found = FindFaults(result, files);
        List<TaskFault> faults = findsAllFaults ? [.. found] : [.. found.Take(1)];
        if (faults.Count == 0)
        {
            return result;
        }

        var causes = string.Join(' ', faults.Select(fault => fault.Cause));
        return result with { Fault = faults[0] with { Cause = causes } };
    }

    /// <summary>The code as it is now; null where proof is off.</summary>
    public CodeState? ReadCodeState() =>
        project.Config.IsProofOn ? CodeState.Of(store.OpenWorkTree().Hashes(), project.Files) : null;

    /// <summary>Runs only a ticked task's own checks again.</summary>
    public TaskFault? Recheck(TaskItem task, string command)
    {
        var result = new TaskVerification(task, Files: [], Runs: [], Remarks: []);
        return Run(result, new Gate("check", command) { IsTaskCheck = true });
    }

    private static bool HasRunTests(Session session)
    {
        var runs = new EvidenceLog(session).Receipts.SelectMany(receipt => receipt.Runs ?? []);
        return runs.Any(run => run.Tests?.Ran() > 0);
    }

    private static string DetailOf(GateRun run)
    {
        var logLine = run.Log is null ? "" : $"Full log: {run.Log}";
        string[] parts = [run.Explanation, logLine];
        return string.Join('\n', parts.Where(part => part.Length > 0));
    }

    private static string DescribePass(GateRun run, string command)
    {
        if (run.RanNoTest)
        {
            return $"Warning: {command} ran no test, which is fine only until the first one is written.";
        }

        if (run.KnownFailures.Count > 0)
        {
            var names = Words.CommaList(run.KnownFailures);
            return $"Warning: {command} fails only in tests that failed before the session: {names}.";
        }

        if (run.Report.Counts is { } counts)
        {
            return $"{command} passed: {counts}.";
        }

        if (run.IsTest)
        {
            return $"Warning: {command} passed, but its number of tests cannot be read.";
        }

        return $"{command} passed.";
    }

    private Dictionary<string, string?> HashesOf(List<NamedFile> files)
    {
        var hashes = new Dictionary<string, string?>();
        foreach (var file in files)
        {
            var hash = file.Path is null ? null : Tree.HashOf(file.Path);
            hashes.TryAdd(file.Path ?? file.Name, hash);
        }

        return hashes;
    }

    private TaskFault? CheckFilesExist(TaskItem task, List<NamedFile> files)
    {
        var missing = files.FindAll(file => file.Path is null && !IsRemoval(file.Name, task.Text));
        if (missing.Count == 0)
        {
            return null;
        }

        var names = Words.CommaList(missing.Select(file => file.Name));
        var verb = missing.Count == 1 ? "does" : "do";
        return new TaskFault(TaskFaultKind.FileMissing, task, $"{task.Id} names {names}, which {verb} not exist.");
    }

    /// <summary>Runs the task's own checks, or else the automatic ones, and adds to the result's lists.</summary>
    private IEnumerable<TaskFault> FindFaults(TaskVerification result, List<NamedFile> files)
    {
        var task = result.Task;
        if (CheckFilesExist(task, files) is { } missing)
        {
            yield return missing;
        }

        foreach (var unclear in task.CheckLines.Where(check => check.Problem is not null))
        {
            var cause = $"The check of {task.Id} on line {unclear.Line} is unclear. {unclear.Problem}.";
            yield return new TaskFault(TaskFaultKind.CheckUnclear, task, cause, $"{CheckLine.Hint}.");
        }

        var automatic = ChooseAutomaticChecks(task, files);
        if (automatic.Warning is { } warning)
        {
            result.Remarks.Add(warning);
        }

        if (automatic.UncompiledFiles.Count > 0)
        {
            var cause = $"{task.Id} names {Words.CommaList(automatic.UncompiledFiles)}, which no project compiles.";
            yield return new TaskFault(TaskFaultKind.FileNotCompiled, task, cause);
        }

        var commands = task.CheckLines.Where(check => check.Problem is null).SelectMany(check => check.Commands);
        var ownChecks = commands.Select(command => new Gate("check", command) { IsTaskCheck = true });
        foreach (var gate in ownChecks.Concat(automatic.Gates))
        {
            if (Run(result, gate) is { } fault)
            {
                yield return fault;
            }
        }

        if (
            task.Confirmations.Count > 0
            && !result.IsConfirmed
            && !(task.IsDone && project.Config.IsAdoptedTick(session.Id, task.Id))
        )
        {
            var cause = $"{task.Id} needs a person to confirm: {string.Join("; ", task.Confirmations)}";
            yield return new TaskFault(TaskFaultKind.NeedsConfirmation, task, cause);
        }
    }

    private AutomaticChecks ChooseAutomaticChecks(TaskItem task, List<NamedFile> files)
    {
        if (task.Checks.Count > 0 || !project.Config.DotNetChecks)
        {
            return new AutomaticChecks(Gates: [], UncompiledFiles: []);
        }

        var paths = files.Select(file => file.Path).OfType<string>().ToList();
        return new DotNetTaskChecks(store, project.Files).For(paths);
    }

    private TaskFault? Run(TaskVerification result, Gate gate)
    {
        var run = RunOnce(gate, logName: $"{session.Id.Tag}-{result.Task.Id}-{result.Runs.Count + 1}");
        run = KnownFailures.Excuse(run, [result.Task]);
        var command = MarkdownText.InlineCode(SecretScanner.Redact(gate.Run));
        var fault = Judge(result.Task, run, command);
        bool? isAutomatic = gate.IsTaskCheck ? null : true;

        // One that never started has not failed, so it may be rewritten without a waiver.
        if (run.WasStarted)
        {
            result.Runs.Add(RunRecord.Of(run, passed: fault is null) with { IsAutomatic = isAutomatic });
        }

        if (fault is null)
        {
            result.Remarks.Add(DescribePass(run, command));
        }

        return fault;
    }

    /// <summary>Tasks that share a command share its run.</summary>
    private GateRun RunOnce(Gate gate, string logName)
    {
        if (runsByCommand.TryGetValue(gate.Run, out var earlier))
        {
            return earlier;
        }

        var runner = new GateRunner(project.Root, store.Context);
        var run = runner.Run(gate with { TimeoutSeconds = project.Config.CheckTimeoutSeconds }, logName);
        runsByCommand[gate.Run] = run;
        return run;
    }

    private TaskFault? Judge(TaskItem task, GateRun run, string command)
    {
        if (!run.WasStarted)
        {
            return new TaskFault(
                TaskFaultKind.CheckUnclear,
                task,
                $"The check of {task.Id}, {command}, was not run.",
                run.Output
            );
        }

        if (!run.Passed)
        {
            var kind = run.WasDeniedSockets ? TaskFaultKind.CheckDenied : TaskFaultKind.CheckFailed;
            var cause = $"The check of {task.Id}, {command}, failed ({run.Summary}).";
            return new TaskFault(kind, task, cause, DetailOf(run));
        }

        // A task that sets up a test project has no test to run yet.
        if (run.RanNoTest && task.Checks.Count > 0 && HasHadTests(project, Tree))
        {
            var cause = $"The check of {task.Id}, {command}, ran no test.";
            return new TaskFault(TaskFaultKind.NoTests, task, cause, DetailOf(run));
        }

        return null;
    }

    /// <summary>A file as the task names it, and where it was found; null if nowhere.</summary>
    private sealed record NamedFile(string Name, string? Path);
}
