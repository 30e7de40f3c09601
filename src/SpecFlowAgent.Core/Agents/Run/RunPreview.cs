namespace SpecFlowAgent.Core.Agents.Run;

internal sealed record RunPreview(string Command, List<string> Permissions, string Role, string Step, string Prompt);
