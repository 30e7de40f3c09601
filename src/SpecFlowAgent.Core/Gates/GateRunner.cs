using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Processes;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Gates;

/// <summary>Runs gates and checks, and reads their real results.</summary>
internal sealed class GateRunner(ProjectRoot root, RunContext context)
{
    private readonly LocalFiles local = new(root);

    /// <param name="gate">What to run.</param>
    /// <param name="logName">The log's name; by default the gate's.</param>
    public GateRun Run(Gate gate, string? logName = null)
    {
        var folder = gate.Cwd ?? "";
        var directory = root.FullPath(folder);
        if (!root.Contains(folder) || !Directory.Exists(directory))
        {
            var cause = $"Its folder '{gate.Cwd}' is not in the project. Correct 'cwd' in config.json.";
            return new GateRun(gate, ExitCode: 1, TestReport.Unknown, cause, Log: null);
        }

        var logFile = context.DryRun ? null : LogFileFor(logName ?? $"gate-{gate.Name}");
        using var resultFiles = new ResultFileFinder(gate, directory);
        context.ReportProgress($"{gate.Name}: {gate.Run}");
        try
        {
            return Execute(gate, directory, logFile, resultFiles);
        }
        finally
        {
            context.ReportProgress(null);
        }
    }

    private GateRun Execute(Gate gate, string directory, string? logFile, ResultFileFinder resultFiles)
    {
        var logFullPath = logFile is null ? null : local.PrepareForWrite(logFile);
        using var output = new OutputLog(logFullPath, line => context.ReportProgress($"{gate.Name}: {line.Trim()}"));
        var request = Shell.Command(context, gate.Run, directory) with
        {
            TimeLimit = TimeSpan.FromSeconds(gate.TimeoutSeconds),
            OnLine = output.Add,
            Variables = EnvironmentVariables(resultFiles.TrxDirectory),
        };
        var result = ProcessRunner.Run(context, request);
        var lines = output.Close();

        var exitCode = result.RequireExitCode();
        var report = GateReportReader.Read(gate, exitCode, lines, resultFiles.Find(lines));
        var logPath = logFile is null ? null : local.PathOf(logFile);
        return new GateRun(gate, exitCode, report, OutputExcerpt.Of(lines, root), logPath);
    }

    private static string LogFileFor(string name) => $"logs/{AsciiText.Slugify(name)}.log";

    private static Dictionary<string, string> EnvironmentVariables(string trxDirectory) =>
        new()
        {
            // MSBuild reads these as properties, so `dotnet test` writes TRX wherever in a script it is called.
            ["VSTestLogger"] = "trx",
            ["VSTestResultsDirectory"] = trxDirectory,
            ["DOTNET_CLI_UI_LANGUAGE"] = "en",
            ["MSBUILDTERMINALLOGGER"] = "off",
            ["NO_COLOR"] = "1",
            // A finding must not fail the very build that would fix it.
            ["SpecCheck"] = "false",
        };
}
