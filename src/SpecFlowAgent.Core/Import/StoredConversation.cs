using SpecFlowAgent.Core.Import.AgentLogs;

namespace SpecFlowAgent.Core.Import;

/// <summary>One conversation of <see cref="ImportedChats"/>. <c>File</c> is the path of its transcript.</summary>
internal sealed record StoredConversation(
    string Id,
    string Title,
    string File,
    int Messages,
    int NewMessages,
    AgentActivity? Activity
);
