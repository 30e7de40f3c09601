using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Findings.Rules;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Phases;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow.Phases;

namespace SpecFlowAgent.Core.Workflow.Merges;

/// <summary>
/// Gives each of the stubs that share a number one of its own. Apex tells sessions apart by number alone.
/// </summary>
internal static class Renumbering
{
    /// <summary>
    /// The stubs that have to give up their number. Work in progress keeps it, and then finished work.
    /// </summary>
    public static List<Stub> FindRepeats(ProjectView project, PhaseFolder folder)
    {
        var twins = folder.Stubs.GroupBy(stub => stub.FileId.Slot).Where(group => group.Count() > 1);
        return
        [
            .. twins.SelectMany(group =>
                group
                    .OrderByDescending(stub => IsUnderWay(project, stub))
                    .ThenByDescending(stub => project.IsSlotCompleted(stub.Id))
                    .Skip(1)
            ),
        ];
    }

    public static void Stage(FileStore files, int phase)
    {
        StageNumbers(files, phase);
        PhaseSync.Stage(files, phase);
    }

    /// <summary>
    /// Renumbers a phase's stubs, and then the completed sessions that still have a stub's former id.
    /// </summary>
    public static void StageNumbers(FileStore files, int phase)
    {
        var project = new ProjectView(files);
        if (project.FindPhaseFolder(phase) is not { HasAmbiguousNumbers: true } folder)
        {
            return;
        }

        foreach (var stub in FindRepeats(project, folder).Where(stub => !IsUnderWay(project, stub)))
        {
            RenumberStub(new ProjectView(files), folder, stub);
        }

        project = project.Reload();
        var stubs = project.FindPhaseFolder(phase)?.Stubs ?? [];
        foreach (var stub in stubs)
        {
            if (stub.FormerIds.Find(project.IsCompleted) is { } former)
            {
                RenameSession(project.Reload(), former, stub.Id);
            }
        }

        RewriteRows(project.Reload(), folder.TrackerPath, stubs);
    }

    private static bool IsUnderWay(ProjectView project, Stub stub) =>
        !project.IsSlotCompleted(stub.Id) && project.SessionAt(stub.Id).Exists;

    private static void RenumberStub(ProjectView project, PhaseFolder folder, Stub stub)
    {
        var files = project.Files;
        var id = FreeId(project, stub.Id);

        // Other stubs may go on naming the former id, and a branch may be editing them.
        ReplaceId(files, stub.Path, stub.Id, id);
        MarkdownFile.Edit(files, stub.Path, file => HeaderEdits(file, stub, id));
        FileFixes.Rewrite(files, stub.Path, file =>
            file.Text.Replace($"[{stub.Id.Tag}]", $"[{id.Tag}]", StringComparison.Ordinal)
        );
        files.Move(stub.Path, $"{folder.Path}/{Stub.FileName(id)}");
    }

    private static IEnumerable<TextEdit> HeaderEdits(MarkdownFile file, Stub stub, SessionId id)
    {
        var title = file
            .Source.LineText(1)
            .Replace($"Session {stub.Id.Label}:", $"Session {id.Label}:", StringComparison.Ordinal);
        yield return new TextEdit(0, file.Source.EndOf(1), title);
        yield return file.Source.InsertAfter(
            file.FindHeaderLabel("Session ID")?.Line ?? 2,
            $"**{Stub.FormerLabel}**: `{stub.Id}`"
        );
    }

    /// <summary>A session that was split off gets the next letter, and any other the next number.</summary>
    private static SessionId FreeId(ProjectView project, SessionId id)
    {
        var stubIds = project.AllStubsOf(id.Phase).Where(stub => stub.IsNamed).Select(stub => stub.FileId);
        var taken = stubIds.Concat(project.Completed.Where(done => done.Phase == id.Phase)).ToList();
        var lastLetter = taken.Where(other => other.Number == id.Number).Max(other => other.Slot.Letter);
        if (id.Letter.Length > 0 && lastLetter < 'z')
        {
            return SessionId.New(id.Phase, id.Number, $"{(char)(lastLetter + 1)}", id.Name);
        }

        return SessionId.New(id.Phase, taken.Max(other => other.Number) + 1, letter: "", id.Name);
    }

    private static void RenameSession(ProjectView project, SessionId former, SessionId id)
    {
        var files = project.Files;
        ReplaceId(files, project.StatePath, former, id);
        ReplaceId(files, project.ConfigPath, former, id);
        if (project.FindSession(former) is not { } session)
        {
            return;
        }

        foreach (var path in files.FilesIn(session.Path).Where(path => Path.GetExtension(path) == ".md"))
        {
            ReplaceId(files, path, former, id);
            FileFixes.Rewrite(files, path, file =>
                file.Text.Replace($"[{former.Tag}]", $"[{id.Tag}]", StringComparison.Ordinal)
            );
        }

        files.Move(session.Path, $"{ProjectPath.FolderOf(session.Path)}/{id}");
    }

    private static void ReplaceId(FileStore files, string path, SessionId former, SessionId id) =>
        FileFixes.Rewrite(files, path, file =>
            Regex.Replace(file.Text, $@"{Regex.Escape(former.Text)}(?![\w-])", id.Text)
        );

    /// <summary>
    /// The rows under a number that was shared may be either's, so they are written anew from the stubs.
    /// </summary>
    private static void RewriteRows(ProjectView project, string trackerPath, List<Stub> stubs)
    {
        var shared = stubs.SelectMany(stub => stub.FormerIds).Select(id => id.Slot).ToHashSet();
        foreach (var stub in stubs.Where(stub => stub.FormerIds.Count > 0 || shared.Contains(stub.FileId.Slot)))
        {
            MarkdownFile.Edit(project.Files, trackerPath, tracker => RemoveRowsOfOthers(tracker, stub));
            TrackerWriter.StageRow(project, trackerPath, stub);
        }
    }

    private static IEnumerable<TextEdit> RemoveRowsOfOthers(MarkdownFile tracker, Stub stub)
    {
        var rows = StatusTable.FindTracker(tracker)?.Rows ?? [];
        var others = rows.Where(row =>
            (stub.Id.Phase, row.Number, row.Letter) == stub.Id.Slot && row.Name != stub.Title
        );
        return others.Select(row => tracker.Source.RemoveLines(row.Line, row.Line));
    }
}
