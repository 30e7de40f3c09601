using SpecFlowAgent.Core.Toolchains.CodeMap;

namespace SpecFlowAgent.Core.Briefing.Maps;

/// <summary>What <c>spec map</c> returns. Only <c>Text</c> is held to the budget.</summary>
/// <param name="Projects">Those at or below the path, and the one that it is in.</param>
/// <param name="Frameworks">What they use.</param>
/// <param name="Files">The product's source, with its public names.</param>
/// <param name="TestFolders">The folders that have tests.</param>
/// <param name="Text">The map in Markdown.</param>
/// <param name="Budget">The most tokens that it may have.</param>
internal sealed record CodeMapReport(
    List<MappedProject> Projects,
    List<string> Frameworks,
    List<MappedFile> Files,
    List<string> TestFolders,
    string Text,
    int Budget
);
