namespace SpecFlowAgent.Core.Import.AgentLogs;

/// <summary>An item of an agent's to-do list. <c>Status</c> is the agent's own word for it, whatever that is.</summary>
internal sealed record Todo(string Text, string Status)
{
    public const string Pending = "pending";

    public static Todo Of(string? text, string? status) => new(text ?? "", status ?? Pending);
}
