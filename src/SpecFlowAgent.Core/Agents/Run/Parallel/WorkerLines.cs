using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Agents.Run.Parallel;

/// <summary>Keeps one line of progress for each worker, and lets only one thread print at a time.</summary>
internal sealed class WorkerLines(RunContext context, Action<string> report)
{
    private readonly SortedDictionary<int, string> linesBySlot = [];

    public void Report(SessionId session, string line)
    {
        lock (linesBySlot)
        {
            report($"[{session.Label} {session.Name}] {line.Trim()}");
        }
    }

    /// <summary>Null takes the worker's line away.</summary>
    public void Show(int slot, SessionId session, string? activity)
    {
        lock (linesBySlot)
        {
            linesBySlot.Remove(slot);
            if (activity is not null)
            {
                linesBySlot[slot] = $"[{session.Label} {session.Name}] {Words.ToSingleLine(activity)}";
            }

            context.ReportProgress(linesBySlot.Count == 0 ? null : string.Join('\n', linesBySlot.Values));
        }
    }
}
