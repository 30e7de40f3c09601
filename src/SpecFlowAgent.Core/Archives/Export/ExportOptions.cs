namespace SpecFlowAgent.Core.Archives.Export;

/// <summary><c>SkillFolders</c> are the places where agents keep skills.</summary>
internal sealed record ExportOptions(
    string? Out,
    List<string> Parts,
    bool Template,
    bool Sanitize,
    bool WithSources,
    List<string> SkillFolders
);
