namespace SpecFlowAgent.Core.Import.AgentLogs;

/// <summary>What an agent did, as its log tells it.</summary>
internal sealed record AgentActivity(
    List<string> FilesChanged,
    List<string> FailedCommands,
    List<Todo> Todos,
    string? LastRequest
);
