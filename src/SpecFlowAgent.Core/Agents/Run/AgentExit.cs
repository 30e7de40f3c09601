namespace SpecFlowAgent.Core.Agents.Run;

/// <summary>How the agent's process ended in one step.</summary>
/// <param name="ExitCode">Null after a time-out.</param>
/// <param name="Denials">The commands and edits that it was refused.</param>
/// <param name="LogPath">The file with its output, relative to the project.</param>
/// <param name="WasDeniedSockets">Whether its output shows that a sandbox denied a local socket.</param>
internal sealed record AgentExit(int? ExitCode, List<string> Denials, string LogPath, bool WasDeniedSockets);
