using SpecFlowAgent.Core.Briefing;
using SpecFlowAgent.Core.Formats;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Import.Chats;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Core.Agents.Run;

/// <summary>The note for the person who takes over a run that has failed: why, what it did, and how to go on.</summary>
internal static class RunHandover
{
    private const int MaxSteps = 10;
    private const int MaxOutputLines = 8;

    /// <summary>Saves the note as <c>.local/run/handover.md</c>, and returns its text.</summary>
    public static string Write(ProjectStore store, FileStore files, RunEnding ending, List<RunStep> steps)
    {
        var model = new TemplateModel
        {
            ["reason"] = SecretScanner.Redact(ending.Reason),
            ["fix"] = ending.Fix,
            ["steps"] = steps.TakeLast(MaxSteps).Select(Describe).ToList(),
            ["output"] = QuoteFailedOutput(files, steps.LastOrDefault()),
            ["handover"] = Handover.Build(store, TokenBudget.Default, isForChat: false).Text,
        };
        var text = TemplateRenderer.Render(files, "prompts/run/stopped.md", model);
        File.WriteAllText(new LocalFiles(store.Root).PrepareForWrite("run/handover.md"), text);
        return text;
    }

    private static string Describe(RunStep step) =>
        $"{step.Step.ToName()} ({step.Role.ToName()}): {step.DescribeProgress()}; see {step.Log}";

    private static string QuoteFailedOutput(FileStore files, RunStep? step)
    {
        if (step is null || step.ExitCode == 0)
        {
            return "";
        }

        var lines = FailureOutput.LastLines(files.TryReadText(step.Log), MaxOutputLines);
        return Transcript.Quote(SecretScanner.Redact(string.Join('\n', lines)));
    }
}
