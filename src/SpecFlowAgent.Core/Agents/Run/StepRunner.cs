using SpecFlowAgent.Core.Agents.Run.Headless;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Gates;
using SpecFlowAgent.Core.Processes;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Core.Agents.Run;

/// <summary>Starts the agent for each step of a run, and keeps its prompts and logs in <c>.local/run/NNN</c>.</summary>
internal sealed class StepRunner(ProjectStore store, HeadlessAgent agent, ProcessRequest command)
{
    private static readonly TimeSpan ProgressInterval = TimeSpan.FromMilliseconds(250);

    private readonly LocalFiles local = new(store.Root);

    private string RunFolder => field ??= $"run/{LastRunNumber() + 1:000}";

    public void SavePrompt(int number, StepPrompt prompt) =>
        File.WriteAllText(local.PrepareForWrite($"{FileStem(number, prompt)}.prompt.md"), prompt.Text);

    public AgentExit Run(int number, StepPrompt prompt, TimeSpan timeLimit)
    {
        command.Variables["SPEC_RUN_STEP"] = prompt.Step.ToName();
        command.Variables["SPEC_RUN_ROLE"] = prompt.Role.ToName();

        var logName = $"{FileStem(number, prompt)}.log";
        var watcher = new OutputWatcher(agent);
        using var timer = new Timer(
            _ => store.Context.ReportProgress(watcher.Activity),
            null,
            TimeSpan.Zero,
            ProgressInterval
        );
        using var log = new OutputLog(local.PrepareForWrite(logName), watcher.Read);

        var request = command with { Input = prompt.Text, TimeLimit = timeLimit, OnLine = log.Add };
        var startTime = DateTime.UtcNow;
        var exitCode = ProcessRunner.Run(store.Context, request).RequireExitCode();
        var wasDeniedSockets =
            agent.HintForSockets is not null && (watcher.WasDeniedSockets || LogsShowDeniedSocket(startTime));
        return new AgentExit(exitCode, watcher.Denials, local.PathOf(logName), wasDeniedSockets);
    }

    /// <summary>An agent need not pass on what a gate or a check printed, but its log has it.</summary>
    private bool LogsShowDeniedSocket(DateTime since)
    {
        var logs = new FileStore(store.Root).FilesIn(local.PathOf("logs")).Select(store.Root.FullPath);
        return logs.Any(path =>
            File.GetLastWriteTimeUtc(path) >= since && SandboxSigns.ShowsDeniedSocket(File.ReadLines(path))
        );
    }

    private string FileStem(int number, StepPrompt prompt) => $"{RunFolder}/{number:000}-{prompt.Step.ToName()}";

    private int LastRunNumber()
    {
        var folders = Directory.GetDirectories(store.Root.FullPath(local.PathOf("run")));
        return folders.Select(RunNumberOf).DefaultIfEmpty().Max();
    }

    private static int RunNumberOf(string folder) =>
        int.TryParse(Path.GetFileName(folder), out var number) ? number : 0;
}
