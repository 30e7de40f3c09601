using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Phases;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Findings.Rules;

/// <summary>
/// Compares the statuses in Markdown with <c>state.json</c>. One that lags behind is mended.
/// One that claims more than the state is not: only a person knows which of the two is right.
/// </summary>
internal static class StatusRules
{
    private const string Code = "stub-status-stale";

    public static IEnumerable<Finding> Header(ProjectView project, MarkdownFile? file, SessionId id) =>
        file?.Label("Status") is { } label
            ? Compare(project, id, file.Path, label.Line, label.Value, fresh =>
                StatusEdits.Header(fresh, Progress.Complete)
            )
            : [];

    public static IEnumerable<Finding> Tracker(ProjectView project, Phase phase, MarkdownFile tracker)
    {
        foreach (var row in StatusTable.Tracker(tracker)?.Rows ?? [])
        {
            var slot = (phase.Number, row.Number, row.Letter);
            var id = project.Completed.Find(done => done.Slot == slot)
                ?? phase.Folder?.Stubs.Find(stub => stub.Id.Slot == slot)?.Id;
            foreach (
                var finding in id is null
                    ? []
                    : Compare(project, id, tracker.Path, row.Line, row.Status, fresh =>
                        StatusTable.Tracker(fresh) is { } table && table.Row(row.Number, row.Letter) is { } same
                            ? StatusEdits.Row(table, same, Progress.Complete)
                            : []
                    )
            )
            {
                yield return finding;
            }
        }

        if (
            tracker.Label("Status") is { } label
            && ForPhase(phase, tracker.Path, label.Line, label.Value, fresh => StatusEdits.Header(fresh, phase.Status))
                is { } stale
        )
        {
            yield return stale;
        }

        if (
            phase.Folder?.Stubs.Count > 0
            && !ClaimsMore(phase, tracker)
            && StatusEdits.TrackerCounts(tracker, phase).ToList() is [var edit, ..]
        )
        {
            var message =
                $"This figure is out of date: {phase.Completed} of {phase.SessionCount} sessions are complete.";
            yield return Mendable(tracker.Path, tracker.Source.LineAt(edit.Start), message, fresh =>
                StatusEdits.TrackerCounts(fresh, phase)
            ) with
            {
                Severity = Severity.Warning,
            };
        }
    }

    public static IEnumerable<Finding> PhaseRows(ProjectView project) =>
        from row in StatusTable.Phases(project.Prd)?.Rows ?? []
        let phase = project.Phases.Find(phase => phase.Number == row.Number)
        where phase?.Entry is not null
        let finding = ForPhase(phase, project.PrdPath, row.Line, row.Status, fresh =>
            StatusTable.Phases(fresh) is { } table && table.Row(row.Number) is { } same
                ? StatusEdits.PhaseRow(table, same, phase)
                : []
        )
        where finding is not null
        select finding;

    private static bool ClaimsMore(Phase phase, MarkdownFile tracker) =>
        StatusTable.Tracker(tracker)?.Rows.Count(row => ProgressText.Read(row.Status) == Progress.Complete)
        > phase.Completed;

    private static IEnumerable<Finding> Compare(
        ProjectView project,
        SessionId id,
        string path,
        int line,
        string status,
        Func<MarkdownFile, IEnumerable<TextEdit>> complete
    )
    {
        var (says, isComplete) = (ProgressText.Read(status) == Progress.Complete, project.IsSlotCompleted(id));
        if (isComplete && !says)
        {
            var completedAs = project.IsCompleted(id) ? id : project.Completed.Find(done => done.Slot == id.Slot);
            yield return Mendable(path, line, $"It says '{status}', but the session is complete.", complete) with
            {
                Session = completedAs,
            };
        }
        else if (says && !isComplete)
        {
            yield return new(
                Code,
                path,
                line,
                $"It says '{status}', but state.json does not list {id} as completed.",
                $"Run `spec session adopt {id}` if it is finished; otherwise correct the status."
            )
            {
                Session = id,
            };
        }
    }

    // A phase belongs to no one session, so nothing marks it as adopted; these findings are always warnings.
    private static Finding? ForPhase(
        Phase phase,
        string path,
        int line,
        string status,
        Func<MarkdownFile, IEnumerable<TextEdit>> mend
    )
    {
        var says = ProgressText.Read(status);
        var message = $"It says '{status}', but state.json has phase {phase.Number:00} as '{phase.Entry?.Status}'.";
        return phase.Entry is null
            || says == phase.Status
            || (says, phase.Status) == (Progress.InProgress, Progress.NotStarted)
                ? null
            : says == Progress.Complete
                ? new(
                    Code,
                    path,
                    line,
                    message,
                    "Record the finished sessions with `spec session adopt ID`; otherwise correct the status."
                )
                {
                    Severity = Severity.Warning,
                }
            : Mendable(path, line, message, mend) with { Severity = Severity.Warning };
    }

    private static Finding Mendable(
        string path,
        int line,
        string message,
        Func<MarkdownFile, IEnumerable<TextEdit>> edits
    ) => new(Code, path, line, message, Finding.RunFix) { AutoFix = files => MarkdownFile.Edit(files, path, edits) };
}
