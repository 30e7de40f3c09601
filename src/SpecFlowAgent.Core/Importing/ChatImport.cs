using SpecFlowAgent.Core.Documents;
using SpecFlowAgent.Core.Memory;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Core.Importing;

/// <summary>Which conversations are meant. Each criterion that is given must hold.</summary>
internal sealed record Selection(List<string> Ids, string? Title, string? Search, bool All)
{
    public bool IsGiven => All || Ids.Count > 0 || Title is not null || Search is not null;

    public bool Picks(Conversation chat) =>
        (
            Ids.Count == 0
            || Ids.Exists(id => chat.Id == id || (id.Length >= 8 && chat.Id.StartsWith(id, StringComparison.Ordinal)))
        )
        && chat.Title.Contains(Title ?? "", StringComparison.OrdinalIgnoreCase)
        && Array.TrueForAll((Search ?? "").Split(' ', StringSplitOptions.RemoveEmptyEntries), word =>
            chat.Title.Contains(word, StringComparison.OrdinalIgnoreCase)
            || chat.Messages.Exists(message => message.Text.Contains(word, StringComparison.OrdinalIgnoreCase))
        );
}

internal sealed record ListedConversation(string Id, string Title, int UserMessages, int AssistantMessages);

internal sealed record ChatListing(
    string Format,
    List<ListedConversation> Conversations,
    int Skipped,
    List<string> Remarks
);

internal sealed record StoredConversation(
    string Id,
    string Title,
    string File,
    int Messages,
    int NewMessages,
    Activity? Activity
);

/// <summary>What an import of chats stored, what now waits for an answer, and what went into memory and the backlog.</summary>
internal sealed record ImportedChats(
    string? Format,
    List<StoredConversation> Conversations,
    List<Proposal> Proposals,
    List<MemoryItem> Memory,
    List<string> Backlog,
    int Skipped,
    List<string> Remarks
);

/// <summary>Lists and stores the conversations of some files.</summary>
internal sealed class ChatImport(Surroundings world, List<ImportFile> files, Selection selection)
{
    // An account export holds years of private chats, which nobody means to put into one project.
    private const int MostUnasked = 20;

    private readonly ChatReader reader = new(world);

    /// <summary>For an agent's logs: without a selection, only the newest is meant.</summary>
    public bool PrefersFirst { get; init; }

    public List<string> Remarks => reader.Skips.Remarks;

    public ChatListing List()
    {
        List<ListedConversation> listed =
        [
            .. reader
                .Read(files)
                .Where(selection.Picks)
                .Select(chat => new ListedConversation(
                    chat.Id,
                    chat.Title,
                    chat.Messages.Count(each => each.IsUser),
                    chat.Messages.Count(each => !each.IsUser)
                )),
        ];
        return new(reader.Format ?? "", listed, reader.Skips.Total, Remarks);
    }

    public List<Conversation> Chosen() =>
        reader
            .Read(files)
            .Where(selection.Picks)
            .Take(
                selection.IsGiven ? int.MaxValue
                : PrefersFirst ? 1
                : MostUnasked + 1
            )
            .ToList() switch
        {
            [] when selection.IsGiven => throw SpecException.Refused(
                "no-match",
                "No conversation matches.",
                "Add --list, without the selection, to see what there is.",
                files[0].Name
            ),
            [] => throw SpecException.Unreadable(
                "no-messages",
                $"There is no visible message in it. {string.Join(' ', reader.Skips.Remarks)}".Trim(),
                "Check that this is the main conversation, and that the export is complete.",
                files[0].Name
            ),
            { Count: > MostUnasked } when !selection.IsGiven => throw SpecException.Usage(
                $"{files[0].Name} has more than {MostUnasked} conversations.",
                "See them with --list, then choose with --id, --title or --search, or pass --all."
            ),
            var chosen => chosen,
        };

    /// <summary>Stores the conversations, if there are files; then takes the answers to proposals and an agent's extract.</summary>
    public Applied<ImportedChats> Store(List<string> accept, List<string> reject, TextFile? answer)
    {
        var (books, extracts) = (new Books(world), answer is null ? null : Handshake.Read(answer));
        var chats = files.Count == 0 ? [] : Chosen();
        world.Progress(null);
        return books.Write("spec import", project =>
        {
            var (proposals, tally) = (new Proposals(project), new Harvest.Tally());
            var stored = chats.ConvertAll(chat =>
            {
                var (path, messages, added) = Transcript.Store(project.Files, chat);
                if (added > 0 || extracts is not null)
                {
                    // A model's reading of the chat takes the place of the rules'.
                    proposals.Offer(path, extracts is null ? ProposalRules.Of(messages) : []);
                }

                return new StoredConversation(chat.Id, chat.Title, path, messages.Count, added, chat.Activity);
            });
            if (chats.Find(chat => chat.Activity is not null) is { Activity: { } activity } log)
            {
                WriteLastLog(project, log, activity);
            }

            proposals.Answer(reject, Waiting(), "rejected");
            var accepted = proposals
                .Answer(accept, Waiting(), "accepted")
                .Select(each => new Extract(each.Kind, each.Text, each.Message, each.Replaces));
            accepted.Concat(extracts ?? []).ToList().ForEach(extract => Proposals.Keep(project, extract, tally));
            if (stored.Count + accept.Count + reject.Count > 0)
            {
                proposals.Save();
            }

            return new ImportedChats(
                reader.Format,
                stored,
                Waiting(),
                tally.Memory,
                tally.Backlog,
                reader.Skips.Total,
                [
                    .. Remarks,
                    .. extracts is not null && stored.Count > 0
                        ? ["The answer takes the place of the rules' proposals for this chat."]
                        : (string[])[],
                ]
            );

            List<Proposal> Waiting() =>
                proposals.Open.FindAll(proposal =>
                    stored.Count == 0 || stored.Exists(chat => chat.File == proposal.Source)
                );
        });
    }

    private static void WriteLastLog(Project project, Conversation log, Activity activity) =>
        project.Files.Write(
            project.Root.Spec($"{Transcript.Folder}/last-agent-log.md"),
            Templates.Render(
                project.Files,
                "prompts/agent-log.md",
                new()
                {
                    ["agent"] = log.Format,
                    ["request"] = Transcript.Quote(Words.Shorten(activity.LastRequest ?? "None.", 1200)),
                    ["todos"] = activity.Todos.ConvertAll(todo =>
                        $"({Words.OneLine(todo.Status)}) {Words.OneLine(todo.Text)}"
                    ),
                    ["files"] = Words.List(activity.FilesChanged.Select(Words.Code), 40),
                    ["failed"] = activity
                        .FailedCommands.TakeLast(8)
                        .Select(command => Words.Code(Words.Shorten(command, 200)))
                        .ToList(),
                }
            )
        );
}
