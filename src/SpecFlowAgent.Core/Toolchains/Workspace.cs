namespace SpecFlowAgent.Core.Toolchains;

/// <summary>A kind of workspace: the file that shows it, the program that manages it, and its packages' folders.</summary>
internal sealed record Workspace(string Indicator, string Manager, List<string> Folders);
