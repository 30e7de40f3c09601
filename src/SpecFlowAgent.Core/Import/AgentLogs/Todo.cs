namespace SpecFlowAgent.Core.Import.AgentLogs;

internal sealed record Todo(string Text, string Status);
