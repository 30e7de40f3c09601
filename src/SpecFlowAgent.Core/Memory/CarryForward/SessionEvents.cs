using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Evidence.Receipts;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Memory.Search;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Memory.CarryForward;

/// <summary>Reads what happened in a session, from the agent's notes and from the evidence log.</summary>
internal static partial class SessionEvents
{
    /// <summary>Anything shorter is a filler such as "None.".</summary>
    private const int MinNoteLength = 9;
    private const int MaxNamedFailures = 3;

    private static readonly (string Heading, PhaseEventKind Kind)[] NoteSections =
    [
        ("Decision", PhaseEventKind.Decision),
        ("Blocker", PhaseEventKind.Blocker),
        ("Lesson", PhaseEventKind.Lesson),
    ];

    /// <summary>Every event once, with its secrets redacted.</summary>
    public static IEnumerable<PhaseEvent> ReadAll(Session session)
    {
        var logged = ReadLog(session);
        var events = ReadNotes(session).Concat(logged).Distinct();
        return events.Select(each => each with { Text = SecretScanner.Redact(each.Text) });
    }

    /// <summary>The items under a session's Decisions, Blockers and Lessons headings.</summary>
    public static List<PhaseEvent> ReadNotes(Session session) =>
        [.. NotesIn(session, session.NotesPath), .. NotesIn(session, session.SummaryPath)];

    private static List<PhaseEvent> NotesIn(Session session, string path)
    {
        if (MarkdownFile.Read(session.Files, path) is not { } file)
        {
            return [];
        }

        var notes = new List<PhaseEvent>();
        foreach (var (heading, kind) in NoteSections)
        {
            if (file.FindSection(heading) is { } section)
            {
                var passages = Passage
                    .ReadAll(file, section.Line + 1, LastOwnLine(file, section))
                    .Where(passage => !IsOption(file, passage));
                var texts = passages.Select(passage => passage.Text).Where(text => text.Length >= MinNoteLength);
                notes.AddRange(texts.Select(text => new PhaseEvent(session.Id.Text, kind, text)));
            }
        }

        return notes;
    }

    /// <summary>An item of the list under "Options Considered" may be one that was turned down.</summary>
    private static bool IsOption(MarkdownFile file, Passage passage)
    {
        bool IsInList(int line) =>
            file.Normalized.LineSpan(line).IsWhiteSpace()
            || file.ListItems.Exists(item => item.Line <= line && line <= item.LastLine);

        var above = passage.Line;
        while (above > 1 && IsInList(above))
        {
            above--;
        }

        return above < passage.Line && OptionsLabel().IsMatch(file.Normalized.LineSpan(above));
    }

    /// <summary>Apex's notes go on logging tasks below whichever section came last.</summary>
    private static int LastOwnLine(MarkdownFile file, Heading section)
    {
        var task = file.Headings.Find(heading =>
            section.Covers(heading.Line) && heading.Text.StartsWith("Task T", StringComparison.Ordinal)
        );
        return task is null ? section.LastLine : task.Line - 1;
    }

    private static List<PhaseEvent> ReadLog(Session session)
    {
        var log = new EvidenceLog(session);
        var blockers = log.OfKind(ReceiptKind.Block).Select(block => $"{block.Task}: {block.Why}");
        var waivers = log.Waivers().Select(waiver => $"{waiver.Name}: {waiver.Why} ({waiver.Detail})");
        var id = session.Id.Text;
        return
        [
            .. blockers.Select(text => new PhaseEvent(id, PhaseEventKind.Blocker, text)),
            .. waivers.Select(text => new PhaseEvent(id, PhaseEventKind.Waiver, text)),
            .. RepeatedFailures(log).Select(text => new PhaseEvent(id, PhaseEventKind.RepeatedFailure, text)),
        ];
    }

    private static IEnumerable<string> RepeatedFailures(EvidenceLog log)
    {
        var failedRuns = log.Receipts.SelectMany(receipt => receipt.Runs ?? []).Where(run => !run.Passed);
        foreach (var runs in failedRuns.GroupBy(run => run.Command).Where(runs => runs.Count() > 1))
        {
            var failures = runs.SelectMany(run => run.Failures ?? []).Distinct();
            var named = Words.CommaList(failures, MaxNamedFailures);
            yield return $"{MarkdownText.InlineCode(runs.Key)} failed {runs.Count()} times. {named}".Trim();
        }
    }

    [GeneratedRegex(@"^\W*(Options|Alternatives)\b", RegexOptions.IgnoreCase)]
    private static partial Regex OptionsLabel();
}
