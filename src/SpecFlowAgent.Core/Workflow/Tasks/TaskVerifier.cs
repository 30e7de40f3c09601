using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Evidence.Receipts;
using SpecFlowAgent.Core.Evidence.Tracing;
using SpecFlowAgent.Core.Gates;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Workflow.Tasks;

/// <summary>Looks for a task's files and runs its checks. It holds no lock, as a check may take minutes.</summary>
internal sealed class TaskVerifier(ProjectStore store, ProjectView project, Session session)
{
    private readonly Dictionary<string, GateRun> runsByCommand = [];

    public WorkTree Tree { get; } = store.OpenWorkTree();

    public SessionChanges Changes => field ??= new SessionChanges(project, session, Tree);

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

    public TaskVerification Verify(TaskItem task)
    {
        var files = task.Files.ConvertAll(name => new NamedFile(name, Changes.Locate(name)));
        var result = new TaskVerification(task, HashesOf(files), Runs: [], Remarks: []);
        var fault = CheckFilesExist(task, files) ?? RunChecks(result, files);
        return result with { Fault = fault };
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
    private TaskFault? RunChecks(TaskVerification result, List<NamedFile> files)
    {
        var task = result.Task;
        if (task.Checks.Count > 0 || !project.Config.DotNetChecks)
        {
            return RunUntilFault(result, task.Checks.ConvertAll(check => new Gate("check", check)));
        }

        var paths = files.Select(file => file.Path).OfType<string>().ToList();
        var automatic = new DotNetTaskChecks(store, project.Files).For(paths);
        if (automatic.Warning is { } warning)
        {
            result.Remarks.Add(warning);
        }

        if (automatic.UncompiledFiles.Count > 0)
        {
            var cause = $"{task.Id} names {Words.CommaList(automatic.UncompiledFiles)}, which no project compiles.";
            return new TaskFault(TaskFaultKind.FileNotCompiled, task, cause);
        }

        return RunUntilFault(result, automatic.Gates);
    }

    private TaskFault? RunUntilFault(TaskVerification result, List<Gate> gates)
    {
        foreach (var (index, gate) in gates.Index())
        {
            var run = RunOnce(gate, logName: $"{session.Id.Tag}-{result.Task.Id}-{index + 1}");
            var command = MarkdownText.InlineCode(SecretScanner.Redact(gate.Run));
            var fault = Judge(result.Task, run, command);
            bool? isAutomatic = result.Task.Checks.Count == 0 ? true : null;
            result.Runs.Add(RunRecord.Of(run, passed: fault is null) with { IsAutomatic = isAutomatic });
            if (fault is not null)
            {
                return fault;
            }

            result.Remarks.Add(DescribePass(run, command));
        }

        return null;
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
        if (!run.Passed)
        {
            var cause = $"The check of {task.Id}, {command}, failed ({run.Summary}).";
            return new TaskFault(TaskFaultKind.CheckFailed, task, cause, DetailOf(run));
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
