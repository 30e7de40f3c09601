namespace SpecFlowAgent.Core.Toolchains;

/// <summary>The packages that one tool manages together.</summary>
/// <param name="Indicator">What shows it, such as "pnpm-workspace.yaml".</param>
/// <param name="Manager">The program that manages it, such as "pnpm".</param>
/// <param name="Folders">The folders of its packages.</param>
internal sealed record Workspace(string Indicator, string Manager, List<string> Folders);
