using SpecFlowAgent.Core.Import.AgentLogs;

namespace SpecFlowAgent.Core.Import;

internal sealed record StoredConversation(
    string Id,
    string Title,
    string File,
    int Messages,
    int NewMessages,
    AgentActivity? Activity
);
