using SpecFlowAgent.Core.Import.Proposals;
using SpecFlowAgent.Core.Plan.Memory;

namespace SpecFlowAgent.Core.Import;

/// <summary>
/// What <c>spec import</c> returns for chats: what it stored, what now waits for an answer, and what went into memory
/// and the backlog.
/// </summary>
internal sealed record ImportedChats(
    string? Format,
    List<StoredConversation> Conversations,
    List<Proposal> Proposals,
    List<MemoryItem> Memory,
    List<string> Backlog,
    int Skipped,
    List<string> Remarks
);
