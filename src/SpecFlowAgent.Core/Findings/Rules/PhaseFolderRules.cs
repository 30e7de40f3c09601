using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Phases;
using SpecFlowAgent.Core.Plan.Sessions;

namespace SpecFlowAgent.Core.Findings.Rules;

/// <summary>Checks that the tracker and the stubs in a phase's folder list the same sessions, each once.</summary>
internal static partial class PhaseFolderRules
{
    public static List<Finding> Check(ProjectView project, PhaseFolder folder, MarkdownFile? tracker)
    {
        var findings = CheckUnreadRows(project, folder, tracker);
        if (folder.Stubs.Count == 0)
        {
            return findings;
        }

        if (tracker is null)
        {
            findings.Add(MissingTracker(folder));
        }
        else if (StatusTable.FindTracker(tracker) is { } table)
        {
            findings.AddRange(CheckRowsHaveStubs(project, folder, table));
            findings.AddRange(CheckStubsHaveRows(folder, table));
        }

        findings.AddRange(folder.Stubs.SelectMany(CheckStatedId));
        return findings;
    }

    /// <summary>
    /// In an open phase, a row that is not read as a session of its own could let the phase end too early.
    /// </summary>
    private static List<Finding> CheckUnreadRows(ProjectView project, PhaseFolder folder, MarkdownFile? tracker)
    {
        var isOpen = project.Phases.Exists(phase => phase.Number == folder.Number && phase.Status != Progress.Complete);
        if (
            !isOpen
            || tracker?.FindSection("Progress Tracker") is not { } section
            || StatusTable.FindTracker(tracker) is not { } table
        )
        {
            return [];
        }

        var readLines = table.Rows.DistinctBy(row => (row.Number, row.Letter)).Select(row => row.Line);
        var ofOtherTables = tracker
            .Tables.Where(other => other != table.Table)
            .SelectMany(other => other.Rows)
            .SelectMany(row => row)
            .Select(cell => cell.Line);
        var unread = tracker.VisibleLines(section.Line, section.LastLine).Except(readLines).Except(ofOtherTables);
        return
        [
            .. unread
                .Where(line => NumberedRow().IsMatch(tracker.Normalized.LineSpan(line)))
                .Select(line =>
                    LinkRules.Warning(
                        tracker.Path,
                        line,
                        "This row is not counted as a session.",
                        "Give it a number of its own, such as 02b, and leave no blank line above it."
                    )
                ),
        ];
    }

    private static Finding MissingTracker(PhaseFolder folder) =>
        LinkRules.Warning(
            folder.Stubs[0].Path,
            line: 1,
            $"This phase has no tracker ({folder.TrackerPath}).",
            "Restore it from git."
        );

    private static IEnumerable<Finding> CheckRowsHaveStubs(ProjectView project, PhaseFolder folder, StatusTable table)
    {
        // Beside a stub without a row, a row without a stub is more likely a wrong number than a further session.
        var hasStrayStub = folder.Stubs.Exists(stub => table.FindRow(stub.Id.Number, stub.Id.Slot.Letter) is null);
        foreach (var row in table.Rows)
        {
            var slot = (folder.Number, row.Number, row.Letter);
            var hasStub = folder.Stubs.Exists(stub => stub.Id.Slot == slot);
            if (!hasStub && (hasStrayStub || !IsAccountedFor(project, row, slot)))
            {
                yield return LinkRules.Warning(
                    folder.TrackerPath,
                    row.Line,
                    $"Session {row.Number:00} ({row.Name}) has a row, but no stub.",
                    "Correct its number or restore the stub, or delete the row and run `spec session add TITLE`."
                );
            }
        }
    }

    /// <summary>A session needs no stub until it starts, nor once it is complete or given up.</summary>
    private static bool IsAccountedFor(ProjectView project, StatusRow row, (int Phase, int Number, char Letter) slot) =>
        UnwrittenStubs.IsGivenUp(row)
        || project.Completed.Exists(id => id.Slot == slot)
        || project.UnwrittenStubsOf(slot.Phase).Exists(stub => stub.FileId.Slot == slot);

    private static IEnumerable<Finding> CheckStubsHaveRows(PhaseFolder folder, StatusTable table)
    {
        foreach (var stub in folder.Stubs)
        {
            if (table.FindRow(stub.Id.Number, stub.Id.Slot.Letter) is null)
            {
                yield return LinkRules.Warning(
                    stub.Path,
                    line: 1,
                    $"This stub has no row in {folder.TrackerPath}.",
                    "Add its row, or run `spec session start` on it, which does."
                );
            }
        }
    }

    private static IEnumerable<Finding> CheckStatedId(Stub stub)
    {
        if (
            stub.Header.FindHeaderLabel("Session ID") is { } label
            && SessionId.Parse(label.Value)?.Slot != stub.FileId.Slot
        )
        {
            yield return LinkRules.Warning(
                stub.Path,
                label.Line,
                $"The Session ID '{label.Value}' does not fit this file's name and folder.",
                $"Write `{stub.Id}`, or rename the file."
            );
        }
    }

    [GeneratedRegex(@"^\s*\|\s*[0-9]")]
    private static partial Regex NumberedRow();
}
