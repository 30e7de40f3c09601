using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Agents.Run.Parallel;

/// <summary>The files that each running session plans to change, so that no two change one at the same time.</summary>
internal sealed class FileReservations(CancellationToken cancellation)
{
    private static readonly string[] Sections = ["Objective", "In Scope", "Deliverables", "Carried Tasks"];
    private static readonly TimeSpan CheckInterval = TimeSpan.FromMilliseconds(200);

    private readonly Dictionary<SessionId, List<string>> filesBySession = [];

    /// <summary>Before a session has tasks, only its stub can tell.</summary>
    public static List<string> NamedIn(Stub stub)
    {
        var spans = Sections.Select(stub.Section).SelectMany(MarkdownText.FindCodeSpans);
        return TaskFiles.FromList(string.Join(' ', spans.Select(MarkdownText.InlineCode)));
    }

    public bool TryReserve(SessionId session, List<string> files)
    {
        lock (filesBySession)
        {
            // Holding on to the old ones while it waits could leave two waiting for each other.
            filesBySession.Remove(session);
            if (filesBySession.Values.Any(reserved => reserved.Intersect(files).Any()))
            {
                return false;
            }

            filesBySession[session] = files;
            return true;
        }
    }

    /// <summary>Waits until no other session has any of these files.</summary>
    public void Reserve(SessionId session, List<string> files)
    {
        while (!TryReserve(session, files))
        {
            cancellation.WaitHandle.WaitOne(CheckInterval);
            cancellation.ThrowIfCancellationRequested();
        }
    }

    public void Release(SessionId session)
    {
        lock (filesBySession)
        {
            filesBySession.Remove(session);
        }
    }
}
