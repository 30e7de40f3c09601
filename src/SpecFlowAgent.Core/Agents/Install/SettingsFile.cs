namespace SpecFlowAgent.Core.Agents.Install;

/// <summary>A host's settings file, which spec shares with the user.</summary>
/// <param name="Path">Where it is in the project.</param>
/// <param name="Template">The file under <c>defaults/hosts</c> whose entries are merged into it.</param>
internal sealed record SettingsFile(string Path, string Template);
