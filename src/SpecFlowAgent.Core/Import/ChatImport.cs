using SpecFlowAgent.Core.Formats;
using SpecFlowAgent.Core.Formats.Containers;
using SpecFlowAgent.Core.Import.AgentLogs;
using SpecFlowAgent.Core.Import.Chats;
using SpecFlowAgent.Core.Import.Proposals;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Core.Import;

/// <summary>Lists and stores the conversations of some files.</summary>
internal sealed class ChatImport(RunContext context, List<InputFile> files, ChatSelection selection)
{
    // An account export holds years of private chats, which nobody means to put into one project.
    private const int MostUnasked = 20;

    private readonly ChatReader reader = new(context);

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
    public WriteResult<ImportedChats> Store(List<string> accept, List<string> reject, TextFile? answer)
    {
        var (store, extracts) = (new ProjectStore(context), answer is null ? null : ModelExtraction.Read(answer));
        var chats = files.Count == 0 ? [] : Chosen();
        context.Progress(null);
        return store.Write("spec import", project =>
        {
            var (proposals, tally) = (new ProposalStore(project), new ImportedContent.Tally());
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
                .Select(each => new ExtractedItem(each.Kind, each.Text, each.Message, each.Replaces));
            accepted.Concat(extracts ?? []).ToList().ForEach(extract => ProposalStore.Keep(project, extract, tally));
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

    private static void WriteLastLog(ProjectView project, Conversation log, AgentActivity activity) =>
        project.Files.Write(
            project.Root.SpecPath($"{Transcript.Folder}/last-agent-log.md"),
            TemplateRenderer.Render(
                project.Files,
                "prompts/agent-log.md",
                new()
                {
                    ["agent"] = log.Format,
                    ["request"] = Transcript.Quote(Words.Shorten(activity.LastRequest ?? "None.", 1200)),
                    ["todos"] = activity.Todos.ConvertAll(todo =>
                        $"({Words.OneLine(todo.Status)}) {Words.OneLine(todo.Text)}"
                    ),
                    ["files"] = Words.List(activity.FilesChanged.Select(MarkdownText.Code), 40),
                    ["failed"] = activity
                        .FailedCommands.TakeLast(8)
                        .Select(command => MarkdownText.Code(Words.Shorten(command, 200)))
                        .ToList(),
                }
            )
        );
}
