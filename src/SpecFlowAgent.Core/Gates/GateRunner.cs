using System.Diagnostics;
using SpecFlowAgent.Core.Gates.Runners;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Processes;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Gates;

/// <summary>Runs gates and checks, and reads their real results.</summary>
internal sealed class GateRunner(ProjectRoot root, RunContext context)
{
    private const string IgnoredExitCodes = "TESTINGPLATFORM_EXITCODE_IGNORE";

    private readonly LocalFiles local = new(root);

    public GateEnvironment Environment { get; init; } = new();

    /// <param name="gate">What to run.</param>
    /// <param name="logName">The log's name; by default the gate's.</param>
    public GateRun Run(Gate gate, string? logName = null)
    {
        var shell = GateShell.For(context, gate);
        if ((FindObstacle(gate) ?? shell.Obstacle) is { } obstacle)
        {
            return new GateRun(gate, ExitCode: 1, TestReport.Unknown, obstacle, Log: null) { WasStarted = false };
        }

        var directory = root.FullPath(gate.Cwd ?? "");
        var keepsNoLog = context.DryRun || Environment.OnLine is not null;
        var logFile = keepsNoLog ? null : LogFileFor(logName ?? $"gate-{gate.Name}");
        var request = Shell.Command(context, shell.Kind, gate.Run, directory);
        context.ReportProgress($"{gate.Name}: {gate.Run}");
        try
        {
            return Execute(gate, request, logFile);
        }
        finally
        {
            context.ReportProgress(null);
        }
    }

    /// <summary>What is wrong with its settings, with the cure; null if nothing is.</summary>
    private string? FindObstacle(Gate gate)
    {
        var folder = gate.Cwd ?? "";
        if (!root.Contains(folder) || !Directory.Exists(root.FullPath(folder)))
        {
            return $"Its folder '{gate.Cwd}' is not in the project. Correct 'cwd' in config.json.";
        }

        if (gate.Results is { } glob && (glob.Contains("..", StringComparison.Ordinal) || Path.IsPathRooted(glob)))
        {
            return $"Its results '{glob}' are not below its folder. Correct 'results' in config.json.";
        }

        return null;
    }

    private GateRun Execute(Gate gate, ProcessRequest command, string? logFile)
    {
        var resultFiles = new ResultFileFinder(gate, root, command.Directory);
        var logFullPath = logFile is null ? null : local.PrepareForWrite(logFile);
        using var output = new OutputLog(logFullPath, line => Report(gate, line));
        var request = command with
        {
            TimeLimit = TimeSpan.FromSeconds(gate.TimeoutSeconds),
            EndsWithUs = true,
            OnLine = output.Add,
            Variables = command
                .Variables.Concat(EnvironmentVariables(resultFiles.TrxLogger))
                .Concat(Environment.Variables)
                .ToDictionary(),
            RemovedVariables = Environment.RemovedVariables,
        };

        if (!Environment.AllowsColour)
        {
            request.Variables["NO_COLOR"] = "1";
        }

        var clock = Stopwatch.StartNew();
        var result = ProcessRunner.Run(context, request);
        var printed = new GateOutput(result.RequireExitCode(), output.Close(), IsWhole: !output.HasDroppedLines);
        var paths = resultFiles.Find(printed.Lines);
        var report = GateReportReader.Read(gate, printed, [.. paths, .. Environment.ResultFiles()]);
        resultFiles.DeleteOurs(paths);

        var logPath = logFile is null ? null : local.PathOf(logFile);
        return new GateRun(gate, printed.ExitCode, report, OutputExcerpt.Of(printed.Lines, root), logPath)
        {
            OnlyComplainsOfNoTests = DotNetOutputReader.OnlyComplainsOfNoTests(gate, printed),
            Seconds = clock.Elapsed.TotalSeconds,
            WasDeniedSockets = SandboxSigns.ShowsDeniedSocket(printed.Lines),
        };
    }

    private void Report(Gate gate, string line)
    {
        Environment.OnLine?.Invoke(line);
        context.ReportProgress($"{gate.Name}: {line.Trim()}");
    }

    private static string LogFileFor(string name) => $"logs/{AsciiText.Slugify(name)}.log";

    private Dictionary<string, string> EnvironmentVariables(string trxLogger) =>
        new()
        {
            // MSBuild reads it as a property, so `dotnet test` writes TRX wherever in a script it is called.
            ["VSTestLogger"] = trxLogger,
            // Microsoft.Testing.Platform fails a project in which no test ran. We judge that, over the whole run.
            [IgnoredExitCodes] = $"{context.GetVariable(IgnoredExitCodes)};8".TrimStart(';'),
            ["DOTNET_CLI_UI_LANGUAGE"] = "en",
            ["MSBUILDTERMINALLOGGER"] = "off",

            // A finding must not fail the very build that would fix it.
            ["SpecCheck"] = "false",
        };
}
