using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Phases;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Findings.Rules;

/// <summary>
/// Compares the statuses in Markdown with <c>state.json</c>. One that lags behind is fixed automatically.
/// One that claims more than the state is not: only a person knows which of the two is right.
/// </summary>
internal static class StatusRules
{
    public static IEnumerable<Finding> CheckStubs(ProjectView project) =>
        project.Stubs.SelectMany(stub => CheckHeader(project, stub.Header, stub.Id));

    /// <summary>The Status line of a session's stub or spec.</summary>
    public static IEnumerable<Finding> CheckHeader(ProjectView project, MarkdownFile? file, SessionId id)
    {
        if (file?.FindHeaderLabel("Status") is not { } label)
        {
            return [];
        }

        var stated = new StatedStatus(file.Path, label.Line, label.Value);
        return CompareWithSession(project, id, stated, fresh => StatusEdits.Header(fresh, Progress.Complete));
    }

    public static List<Finding> CheckTracker(ProjectView project, Phase phase, MarkdownFile tracker)
    {
        var rows = StatusTable.FindTracker(tracker)?.Rows ?? [];
        return
        [
            .. rows.SelectMany(row => CheckTrackerRow(project, phase, tracker.Path, row)),
            .. CheckTrackerHeader(phase, tracker),
            .. CheckTrackerCounts(phase, tracker, rows),
        ];
    }

    /// <summary>The status of each phase in the PRD.</summary>
    public static List<Finding> CheckPhasesTable(ProjectView project)
    {
        var rows = StatusTable.FindPhases(project.Prd)?.Rows ?? [];
        var findings = new List<Finding>();
        foreach (var row in rows)
        {
            if (project.Phases.Find(phase => phase.Number == row.Number) is { } phase)
            {
                var stated = new StatedStatus(project.PrdPath, row.Line, row.Status);
                findings.AddRange(CompareWithPhase(phase, stated, fresh => UpdatePhaseRow(fresh, phase)));
            }
        }

        return findings;
    }

    private static IEnumerable<Finding> CheckTrackerRow(ProjectView project, Phase phase, string path, StatusRow row)
    {
        var slot = (phase.Number, row.Number, row.Letter);
        var completedId = project.Completed.Find(completed => completed.Slot == slot && !project.WasDropped(completed));
        var id = completedId ?? project.AllStubsOf(phase.Number).Find(stub => stub.Id.Slot == slot)?.Id;
        if (id is null)
        {
            return [];
        }

        var stated = new StatedStatus(path, row.Line, row.Status);
        return CompareWithSession(project, id, stated, fresh => CompleteTrackerRow(fresh, row));
    }

    private static IEnumerable<Finding> CheckTrackerHeader(Phase phase, MarkdownFile tracker)
    {
        if (tracker.FindHeaderLabel("Status") is not { } label)
        {
            return [];
        }

        var stated = new StatedStatus(tracker.Path, label.Line, label.Value);
        return CompareWithPhase(phase, stated, fresh => StatusEdits.Header(fresh, phase.Status));
    }

    private static IEnumerable<Finding> CheckTrackerCounts(Phase phase, MarkdownFile tracker, List<StatusRow> rows)
    {
        var hasStubs = phase.Folder?.Stubs.Count > 0;
        var completeRows = rows.Count(row => ProgressText.Read(row.Status) == Progress.Complete);
        var claimsMoreThanState = completeRows > phase.Completed;
        if (!hasStubs || claimsMoreThanState)
        {
            yield break;
        }

        var edits = StatusEdits.TrackerCounts(tracker, phase).ToList();
        if (edits.Count > 0)
        {
            var finding = Fixable(
                tracker.Path,
                tracker.Source.LineNumberAt(edits[0].Start),
                $"This figure is out of date: {phase.Completed} of {phase.SessionCount} sessions are complete.",
                fresh => StatusEdits.TrackerCounts(fresh, phase)
            );
            yield return AsPhaseWarning(finding);
        }
    }

    private static IEnumerable<Finding> CompareWithSession(
        ProjectView project,
        SessionId id,
        StatedStatus stated,
        Func<MarkdownFile, IEnumerable<TextEdit>> fix
    )
    {
        var saysComplete = ProgressText.Read(stated.Text) == Progress.Complete;
        var isComplete = project.IsSlotCompleted(id);
        if (isComplete && !saysComplete)
        {
            var message = $"It says '{stated.Text}', but the session is complete.";
            var finding = Fixable(stated.Path, stated.Line, message, fix);
            var completedAs = project.IsCompleted(id)
                ? id
                : project.Completed.Find(other => project.PlaceOf(other) == project.PlaceOf(id));
            yield return finding with
            {
                Session = completedAs,
            };
        }
        else if (saysComplete && !isComplete)
        {
            var message = $"It says '{stated.Text}', but state.json does not list {id} as completed.";
            var hint = $"Run `spec session adopt {id}` if it is finished; otherwise correct the status.";
            yield return new Finding(FindingCodes.StubStatusStale, stated.Path, stated.Line, message, hint)
            {
                Session = id,
            };
        }
    }

    private static IEnumerable<Finding> CompareWithPhase(
        Phase phase,
        StatedStatus stated,
        Func<MarkdownFile, IEnumerable<TextEdit>> fix
    )
    {
        var says = ProgressText.Read(stated.Text);
        var isOnlyAboutToStart = says == Progress.InProgress && phase.Status == Progress.NotStarted;
        if (phase.Entry is null || says == phase.Status || isOnlyAboutToStart)
        {
            yield break;
        }

        var message = $"It says '{stated.Text}', but state.json has phase {phase.Number:00} as '{phase.Entry.Status}'.";
        if (says == Progress.Complete)
        {
            var hint = "Record the finished sessions with `spec session adopt ID`; otherwise correct the status.";
            var finding = new Finding(FindingCodes.StubStatusStale, stated.Path, stated.Line, message, hint);
            yield return AsPhaseWarning(finding);
        }
        else
        {
            yield return AsPhaseWarning(Fixable(stated.Path, stated.Line, message, fix));
        }
    }

    // A phase belongs to no one session, so nothing marks it as adopted; its findings are always warnings.
    private static Finding AsPhaseWarning(Finding finding) => finding with { Severity = Severity.Warning };

    /// <summary>A finding whose <paramref name="fix"/> is given the file as it is by then, freshly read.</summary>
    private static Finding Fixable(string path, int line, string message, Func<MarkdownFile, IEnumerable<TextEdit>> fix)
    {
        return new Finding(FindingCodes.StubStatusStale, path, line, message, Finding.AutoFixHint)
        {
            AutoFix = files => MarkdownFile.Edit(files, path, fix),
        };
    }

    private static IEnumerable<TextEdit> CompleteTrackerRow(MarkdownFile tracker, StatusRow oldRow)
    {
        var table = StatusTable.FindTracker(tracker);
        if (table?.FindRow(oldRow.Number, oldRow.Letter) is not { } row)
        {
            return [];
        }

        return StatusEdits.Row(table, row, Progress.Complete);
    }

    private static IEnumerable<TextEdit> UpdatePhaseRow(MarkdownFile prd, Phase phase)
    {
        var table = StatusTable.FindPhases(prd);
        if (table?.FindRow(phase.Number) is not { } row)
        {
            return [];
        }

        return StatusEdits.PhaseRow(table, row, phase);
    }

    /// <summary>A status as a Markdown file words it, and where.</summary>
    private sealed record StatedStatus(string Path, int Line, string Text);
}
