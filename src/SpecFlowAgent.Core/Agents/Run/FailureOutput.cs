using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Evidence.Receipts;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Agents.Run;

/// <summary>The last lines that failed commands printed, cut to fit a prompt.</summary>
internal static class FailureOutput
{
    private const int MaxLinesPerCommand = 60;
    private const int MaxLineLength = 300;

    /// <summary>Each command that failed in a session's last validation or refused tick, with its output.</summary>
    public static string For(ProjectView project, EvidenceLog evidence)
    {
        var receipt = evidence.Receipts.FindLast(each => each.Kind is ReceiptKind.Validation or ReceiptKind.Refusal);
        var logs = project.Files.FilesIn(new LocalFiles(project.Root).PathOf("logs"));
        if (receipt?.Runs is not { } runs)
        {
            return "";
        }

        var sections = new List<string>();
        foreach (var run in runs.Where(run => !run.Passed))
        {
            var log = receipt.Kind == ReceiptKind.Validation ? GateLog(logs, run.Name) : NewestLog(project.Root, logs);
            var output = log is null ? null : project.Files.TryReadText(log);
            var lines = LastLines(output, MaxLinesPerCommand).Prepend($"$ {run.Command}");
            sections.Add(string.Join('\n', lines));
        }

        return string.Join("\n\n", sections);
    }

    public static IEnumerable<string> LastLines(string? text, int count)
    {
        var lines = SourceText.ToLf(text ?? "").Split('\n', StringSplitOptions.RemoveEmptyEntries);
        return lines.TakeLast(count).Select(line => Words.Truncate(line, MaxLineLength));
    }

    private static string? GateLog(List<string> logs, string? gate)
    {
        var stem = AsciiText.Slugify($"gate-{gate}");
        return logs.Find(path => ProjectPath.NameOf(path) == $"{stem}.log");
    }

    private static string? NewestLog(ProjectRoot root, List<string> logs) =>
        logs.MaxBy(path => File.GetLastWriteTimeUtc(root.FullPath(path)));
}
