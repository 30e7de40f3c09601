using SpecFlowAgent.Core.Import.AgentLogs;
using SpecFlowAgent.Core.Import.Chats;
using SpecFlowAgent.Core.Import.Proposals;
using SpecFlowAgent.Core.Plan;

namespace SpecFlowAgent.Core.Import;

/// <summary>
/// The edits of one import of chats: transcripts, proposals, and what goes into memory and the backlog.
/// </summary>
/// <param name="project">The project, inside a transaction.</param>
/// <param name="modelItems">What a model found in the chats; null if no model was asked.</param>
internal sealed class ChatStaging(ProjectView project, List<ExtractedItem>? modelItems)
{
    private readonly ProposalStore proposals = new(project);
    private readonly ItemWriter items = new(project);
    private readonly List<StoredConversation> stored = [];

    public void StoreChats(List<Conversation> chats)
    {
        foreach (var chat in chats)
        {
            stored.Add(StoreChat(chat));
        }

        var log = chats.Find(chat => chat.Activity is not null);
        if (log?.Activity is { } activity)
        {
            LastAgentLog.Write(project, log.Format, activity);
        }
    }

    public void ApplyAnswers(List<string> accept, List<string> reject)
    {
        proposals.Answer(reject, Waiting(), ProposalStatus.Rejected);
        foreach (var proposal in proposals.Answer(accept, Waiting(), ProposalStatus.Accepted))
        {
            items.Add(proposal.ToItem());
        }

        foreach (var item in modelItems ?? [])
        {
            items.Add(item);
        }

        if (stored.Count > 0 || accept.Count > 0 || reject.Count > 0)
        {
            proposals.Save();
        }
    }

    public ImportedChats Report(string? format, SkipLog skips)
    {
        List<string> remarks = [.. skips.Remarks];
        if (modelItems is not null && stored.Count > 0)
        {
            remarks.Add("The answer takes the place of the rules' proposals for this chat.");
        }

        return new ImportedChats(format, stored, Waiting(), items.NewMemory, items.NewTasks, skips.Total, remarks);
    }

    private StoredConversation StoreChat(Conversation chat)
    {
        var transcript = Transcript.Store(project.Files, chat);
        if (modelItems is not null)
        {
            // A model's reading of the chat takes the place of the rules'.
            proposals.ReplacePending(transcript.Path, []);
        }
        else if (transcript.Added > 0)
        {
            proposals.ReplacePending(transcript.Path, ProposalRules.Of(transcript.Messages));
        }

        return new StoredConversation(
            chat.Id,
            chat.Title,
            transcript.Path,
            transcript.Messages.Count,
            transcript.Added,
            chat.Activity
        );
    }

    /// <summary>The pending proposals of the chats just stored, or all of them if no chat was given.</summary>
    private List<Proposal> Waiting()
    {
        if (stored.Count == 0)
        {
            return proposals.Pending;
        }

        return proposals.Pending.FindAll(proposal => stored.Exists(chat => chat.File == proposal.Source));
    }
}
