using SpecFlowAgent.Core.Archives;
using SpecFlowAgent.Core.Archives.Merge;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Import;
using SpecFlowAgent.Core.Import.Proposals;
using SpecFlowAgent.Core.Plan.Memory;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Cli.Output;

/// <summary>What <c>spec import</c> prints for people.</summary>
internal static class ImportText
{
    private const int MaxDiffLines = 12;

    /// <summary>Lines up with the text after a proposal's id.</summary>
    private const string ProposalIndent = "          ";

    public static void PrintListing(Printer printer, ChatListing listing)
    {
        foreach (var chat in listing.Conversations)
        {
            var counts = $"  ({chat.UserMessages} user, {chat.AssistantMessages} assistant)";
            printer.Line(new(chat.Id, TextStyle.Cyan), $"  {chat.Title}", new(counts, TextStyle.Dim));
        }

        printer.Line($"{Words.Quantity(listing.Conversations.Count, "conversation")} ({listing.Format}).");
        PrintRemarks(printer, listing.Remarks);
    }

    public static void PrintChats(Printer printer, ImportedChats imported)
    {
        foreach (var chat in imported.Conversations)
        {
            PrintConversation(printer, chat);
        }

        PrintNewItems(printer, imported.Memory, imported.Backlog);
        PrintRemarks(printer, imported.Remarks);
        PrintProposals(printer, imported.Proposals);
    }

    public static void PrintPromptNotes(Printer printer, PreparedPrompt prompt)
    {
        var conversations = Words.Quantity(prompt.ConversationCount, "conversation");
        var parts = Words.Quantity(prompt.Parts.Count, "part");
        printer.Lines(prompt.Remarks);
        printer.Line(
            $"{conversations} in {parts}. "
                + "To store the model's answer, run this again with --from answer.json in place of --prompt."
        );
    }

    public static void PrintPrompt(Printer printer, ImportPrompt prompt) =>
        printer.Document(string.Join('\n', prompt.Parts));

    public static void PrintFiles(Printer printer, ImportedFiles imported)
    {
        foreach (var (heading, count) in imported.Conventions.CountBy(convention => convention.Heading))
        {
            printer.Lines($"Conventions, under {heading}: {count} added");
        }

        PrintNewItems(printer, imported.Memory, imported.Backlog);
        foreach (var session in imported.Sessions)
        {
            var tasks = Words.Quantity(session.Tasks.Total, "task");
            printer.Line($"{session.Id}: {session.Status.ToName()}, {session.Tasks.Done} of {tasks} done");
        }

        PrintRemarks(printer, imported.Remarks);
        if (imported.AddedAnything())
        {
            printer.Line($"Imported from {imported.Format}. `spec undo` takes it back.");
        }
        else
        {
            printer.Line("Nothing in it is new.");
        }
    }

    public static void PrintArchive(Printer printer, SpecArchive archive)
    {
        printer.Lines(archive.Files.Select(file => $"{file.Size, 9}  {file.Path}"));
        var kind = archive.Template ? "A template" : "An export";
        var files = Words.Quantity(archive.Files.Count, "file");
        printer.Line($"{kind} of {archive.Project}: {files}, and every checksum matches.");
    }

    public static void PrintMerge(Printer printer, MergedArchive merged, bool isPreview)
    {
        var files = Words.Quantity(merged.Written.Count, "file");
        var verb = isPreview ? "would change" : "changed";
        printer.Line($"{files} {verb}, with {Words.Quantity(merged.Memory.Count, "new memory item")}.");
        PrintConflicts(printer, merged, isPreview);
        PrintCommands(printer, merged);
        PrintRemarks(printer, merged.Remarks);
    }

    private static void PrintConversation(Printer printer, StoredConversation chat)
    {
        var messages = Words.Quantity(chat.Messages, "message");
        printer.Line(new(chat.Title, TextStyle.Bold), $": {messages}, {chat.NewMessages} new, in {chat.File}");
        if (chat.Activity is { } activity)
        {
            var files = Words.Quantity(activity.FilesChanged.Count, "file");
            var commands = Words.Quantity(activity.FailedCommands.Count, "command");
            var todos = Words.Quantity(activity.Todos.Count, "to-do");
            printer.Line($"  {files} changed, {commands} failed, {todos}; `spec handover` shows them.");
        }
    }

    private static void PrintProposals(Printer printer, List<Proposal> proposals)
    {
        if (proposals.Count == 0)
        {
            printer.Line("No proposal waits.");
            return;
        }

        foreach (var source in proposals.GroupBy(proposal => proposal.Source))
        {
            printer.Line(new StyledText($"Proposed from {ProjectPath.NameOf(source.Key)}", TextStyle.Bold));
            foreach (var proposal in source)
            {
                PrintProposal(printer, proposal);
            }
        }

        printer.Line(
            "These are guesses from the wording; --prompt lets a model read the chat instead. "
                + "Keep some with `spec import --accept ID,ID` or `spec import --accept all`; --reject drops them."
        );
    }

    private static void PrintProposal(Printer printer, Proposal proposal)
    {
        var origin = $" {proposal.KindName}, message {proposal.Message}: ";
        printer.Line(new($"  {proposal.Id}", TextStyle.Cyan), new(origin, TextStyle.Dim), proposal.Text);
        printer.Lines(proposal.Replaces.Select(old => $"replaces: {old}"), ProposalIndent, TextStyle.Dim);
    }

    private static void PrintConflicts(Printer printer, MergedArchive merged, bool isPreview)
    {
        if (merged.Conflicts.Count == 0)
        {
            return;
        }

        foreach (var conflict in merged.Conflicts)
        {
            printer.Line(new("Conflict: ", TextStyle.Yellow), conflict.Id);
            printer.Diff(isPreview ? conflict.Diff : FirstLinesOf(conflict.Diff));
        }

        printer.Line(
            "This project's side (-) was kept. "
                + "Import with --diff to see it all, or with --take CONFLICT for the archive's side (+)."
        );
    }

    private static string FirstLinesOf(string diff) => string.Join('\n', diff.Split('\n').Take(MaxDiffLines));

    private static void PrintCommands(Printer printer, MergedArchive merged)
    {
        var verdict = merged.CommandsAdopted ? "Adopted" : "Not adopted";
        foreach (var command in merged.Commands)
        {
            printer.Lines(
                $"{verdict}: {command.Kind.ToName()} in {command.File}: {command.Command}",
                style: TextStyle.Yellow
            );
        }

        if (merged.Commands.Count > 0 && !merged.CommandsAdopted)
        {
            printer.Line("These would run on your machine. If you trust them, import again with --with-commands.");
        }
    }

    private static void PrintNewItems(Printer printer, List<MemoryItem> memory, List<string> backlog)
    {
        printer.Lines(memory.Select(item => $"Remembered {item.Id} ({item.Kind}): {item.Text}"));
        printer.Lines(backlog.Select(task => $"Backlog: {task}"));
    }

    private static void PrintRemarks(Printer printer, List<string> remarks) =>
        printer.Lines(remarks, style: TextStyle.Yellow);
}
