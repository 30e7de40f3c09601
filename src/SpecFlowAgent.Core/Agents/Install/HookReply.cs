using System.Text.Json.Nodes;

namespace SpecFlowAgent.Core.Agents.Install;

/// <summary>What to print for the host, and why to block the agent's call, if at all.</summary>
internal sealed record HookReply(JsonObject Output, string? Refusal = null);
