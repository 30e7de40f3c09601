using SpecFlowAgent.Core.Archives;
using SpecFlowAgent.Core.Archives.Merge;
using SpecFlowAgent.Core.Import;
using SpecFlowAgent.Core.Memory;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Cli.Output;

/// <summary>What <c>import</c> prints for people.</summary>
internal static class ImportText
{
    private const int MostDiffLines = 12;

    public static void Listing(Printer printer, ChatListing listing)
    {
        listing.Conversations.ForEach(chat =>
            printer.Line(
                new(chat.Id, TextStyle.Cyan),
                $"  {chat.Title}",
                new($"  ({chat.UserMessages} user, {chat.AssistantMessages} assistant)", TextStyle.Dim)
            )
        );
        printer.Line($"{Words.Count(listing.Conversations.Count, "conversation")} ({listing.Format}).");
        printer.Lines(listing.Remarks, "", TextStyle.Yellow);
    }

    public static void Chats(Printer printer, ImportedChats imported)
    {
        foreach (var chat in imported.Conversations)
        {
            printer.Line(
                new(chat.Title, TextStyle.Bold),
                $": {Words.Count(chat.Messages, "message")}, {chat.NewMessages} new, in {chat.File}"
            );
            printer.Lines(
                chat.Activity is { } did
                    ?
                    [
                        $"{Words.Count(did.FilesChanged.Count, "file")} changed, {Words.Count(did.FailedCommands.Count, "command")} failed, {Words.Count(did.Todos.Count, "to-do")}; `spec handover` shows them.",
                    ]
                    : [],
                "  "
            );
        }

        Kept(printer, imported.Memory, imported.Backlog);
        printer.Lines(imported.Remarks, "", TextStyle.Yellow);
        foreach (var source in imported.Proposals.GroupBy(proposal => proposal.Source))
        {
            printer.Line(new StyledText($"Proposed from {ProjectPath.NameOf(source.Key)}", TextStyle.Bold));
            foreach (var proposal in source)
            {
                printer.Line(
                    new($"  {proposal.Id}", TextStyle.Cyan),
                    new($" {proposal.Kind}, message {proposal.Message}: ", TextStyle.Dim),
                    proposal.Text
                );
                printer.Lines(proposal.Replaces.Select(old => $"replaces: {old}"), "          ", TextStyle.Dim);
            }
        }

        printer.Line(
            imported.Proposals.Count == 0
                ? "No proposal waits."
                : "These are guesses from the wording; --prompt lets a model read the chat instead. Keep some with `spec import --accept ID,ID` or `spec import --accept all`; --reject drops them."
        );
    }

    public static void Files(Printer printer, ImportedFiles imported)
    {
        printer.Lines(
            imported
                .Conventions.CountBy(part => part.Heading)
                .Select(section => $"Conventions, under {section.Key}: {section.Value} added")
        );
        Kept(printer, imported.Memory, imported.Backlog);
        printer.Lines(
            imported.Sessions.Select(session =>
                $"{session.Id}: {session.Status}, {session.Tasks.Done} of {Words.Count(session.Tasks.Total, "task")} done"
            )
        );
        printer.Lines(imported.Remarks, "", TextStyle.Yellow);
        printer.Line(
            imported.Conventions.Count + imported.Memory.Count + imported.Backlog.Count + imported.Sessions.Count == 0
                ? "Nothing in it is new."
                : $"Imported from {imported.Format}. `spec undo` takes it back."
        );
    }

    public static void Contents(Printer printer, SpecArchive archive)
    {
        printer.Lines(archive.Files.Select(file => $"{file.Size, 9}  {file.Path}"));
        printer.Line(
            $"{(archive.Template ? "A template" : "An export")} of {archive.Project}: {Words.Count(archive.Files.Count, "file")}, and every checksum matches."
        );
    }

    public static void Merged(Printer printer, MergedArchive merged, bool isPreview)
    {
        printer.Line(
            $"{Words.Count(merged.Written.Count, "file")} {(isPreview ? "would change" : "changed")}, with {Words.Count(merged.Memory.Count, "new memory item")}."
        );
        foreach (var conflict in merged.Conflicts)
        {
            printer.Line(new("Conflict: ", TextStyle.Yellow), conflict.Id);
            printer.Diff(isPreview ? conflict.Diff : string.Join('\n', conflict.Diff.Split('\n').Take(MostDiffLines)));
        }

        printer.Lines(
            merged.Conflicts.Count == 0
                ? []
                :
                [
                    "This project's side (-) was kept. Import with --diff to see it all, or with --take CONFLICT for the archive's side (+).",
                ]
        );
        printer.Lines(
            merged.Commands.Select(command =>
                $"{(merged.CommandsAdopted ? "Adopted" : "Not adopted")}: {command.Kind} in {command.File}: {command.Command}"
            ),
            "",
            TextStyle.Yellow
        );
        printer.Lines(
            merged is { Commands: [_, ..], CommandsAdopted: false }
                ? ["These would run on your machine. If you trust them, import again with --with-commands."]
                : []
        );
        printer.Lines(merged.Remarks, "", TextStyle.Yellow);
    }

    private static void Kept(Printer printer, List<MemoryItem> memory, List<string> backlog) =>
        printer.Lines([
            .. memory.Select(item => $"Remembered {item.Id} ({item.Kind}): {item.Text}"),
            .. backlog.Select(task => $"Backlog: {task}"),
        ]);
}
