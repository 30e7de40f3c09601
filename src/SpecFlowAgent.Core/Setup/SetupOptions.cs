namespace SpecFlowAgent.Core.Setup;

internal sealed record SetupOptions(
    string? Name,
    string? Description,
    List<string> Agents,
    bool Example,
    bool? Monorepo,
    bool MSBuild
);
