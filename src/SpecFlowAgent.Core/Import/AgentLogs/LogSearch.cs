namespace SpecFlowAgent.Core.Import.AgentLogs;

/// <summary>The logs that were found for an agent.</summary>
/// <param name="Place">Where they were looked for, as an error names it.</param>
/// <param name="Paths">Their full paths.</param>
internal sealed record LogSearch(string Place, List<string> Paths);
