using SpecFlowAgent.Core.Formats.Containers;
using SpecFlowAgent.Core.Import.Chats;
using SpecFlowAgent.Core.Import.Proposals;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Core.Import;

/// <summary>
/// What <c>spec import</c> does with chats and logs: list them, make a prompt of them, or store them.
/// </summary>
internal sealed class ChatImport(RunContext context, List<InputFile> files, ChatSelection selection)
{
    // An account export holds years of private chats, which nobody means to put into one project.
    private const int MaxWithoutSelection = 20;

    private readonly ConversationLoader reader = new(context);

    /// <summary>For an agent's logs: without a selection, only the first, which is the newest, is meant.</summary>
    public bool PrefersFirst { get; init; }

    public ChatListing List()
    {
        var listed = ReadMatching().Select(ListedConversation.Of).ToList();
        return new ChatListing(reader.Format ?? "", listed, reader.Skips.Total, reader.Skips.Remarks);
    }

    /// <summary>The chats with instructions for a model. This stores nothing, so it needs no project.</summary>
    /// <param name="budget">The most tokens in a part; null for the default.</param>
    public PreparedPrompt BuildPrompt(int? budget)
    {
        var chats = Choose();
        var root = ProjectRoot.Find(context) ?? ProjectRoot.ForNewProject(context);
        var parts = ExtractionPrompt.Build(new FileStore(root), chats, budget ?? ExtractionPrompt.DefaultBudget);
        return new PreparedPrompt(parts, chats.Count, reader.Skips.Remarks);
    }

    /// <summary>Stores the conversations, if there are files, and then applies the answers.</summary>
    /// <param name="accept">The proposals to put into memory: ids, kinds, or "all".</param>
    /// <param name="reject">The proposals to drop, named in the same way.</param>
    /// <param name="modelAnswer">A model's answer to the prompt, if there is one.</param>
    public WriteResult<ImportedChats> Store(List<string> accept, List<string> reject, TextFile? modelAnswer)
    {
        var store = new ProjectStore(context);
        var modelItems = modelAnswer is null ? null : ExtractionAnswer.Read(modelAnswer);
        List<Conversation> chats = [];
        if (files.Count > 0)
        {
            chats = Choose();
        }

        context.ReportProgress(null);
        return store.Write("spec import", project =>
        {
            var staging = new ChatStaging(project, modelItems);
            staging.StoreChats(chats);
            staging.ApplyAnswers(accept, reject);
            return staging.Report(reader.Format, reader.Skips);
        });
    }

    private IEnumerable<Conversation> ReadMatching() => reader.Read(files).Where(selection.Matches);

    private List<Conversation> Choose()
    {
        var chosen = ReadMatching().Take(MaxToRead()).ToList();
        if (chosen.Count == 0)
        {
            throw NothingChosen();
        }

        if (chosen.Count > MaxWithoutSelection && !selection.IsGiven)
        {
            throw SpecException.Usage(
                $"{files[0].Name} has more than {MaxWithoutSelection} conversations.",
                "See them with --list, then choose with --id, --title or --search, or pass --all."
            );
        }

        return chosen;
    }

    private int MaxToRead()
    {
        if (selection.IsGiven)
        {
            return int.MaxValue;
        }

        // One more than the limit is enough to know that there are too many.
        return PrefersFirst ? 1 : MaxWithoutSelection + 1;
    }

    private SpecException NothingChosen()
    {
        if (selection.IsGiven)
        {
            return SpecException.Refused(
                "no-match",
                "No conversation matches.",
                "Add --list, without the selection, to see what there is.",
                files[0].Name
            );
        }

        return SpecException.Unreadable(
            "no-messages",
            $"There is no visible message in it. {string.Join(' ', reader.Skips.Remarks)}".Trim(),
            "Check that this is the main conversation, and that the export is complete.",
            files[0].Name
        );
    }
}
