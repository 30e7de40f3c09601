using System.Text.Json.Nodes;

namespace SpecFlowAgent.Core.Agents.Install.Hooks;

/// <summary>What <c>spec hook</c> prints for the host, and why the agent's call is blocked, if it is.</summary>
internal sealed record HookReply(JsonObject Output, string? Refusal = null)
{
    /// <summary>Lets the agent go on, and tells it nothing.</summary>
    public static HookReply Empty => new(Output: []);
}
