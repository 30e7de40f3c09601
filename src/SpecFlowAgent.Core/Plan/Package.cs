using System.Text.Json.Nodes;

namespace SpecFlowAgent.Core.Plan;

/// <summary>A package of a monorepo. <c>Json</c> is its entry as written, unknown keys included.</summary>
internal sealed record Package(string Name, string Path, string? Stack, JsonNode? Json);
