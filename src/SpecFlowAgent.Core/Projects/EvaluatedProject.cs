using System.Text.Json.Serialization;

// The MSBuild helper compiles this file too, so both ends of the pipe share one definition.
namespace SpecFlowAgent.Core.Projects;

internal sealed record PackageUse(string Name, string? Version);

internal sealed record PropertyLocation(string File, int Line, int Column);

/// <summary>What MSBuild makes of a project file, over all its target frameworks. Paths are relative to the project root.</summary>
internal sealed record EvaluatedProject(string Name, string Path)
{
    public List<string> TargetFrameworks { get; set; } = [];

    public bool IsTest { get; set; }

    public List<string> References { get; set; } = [];

    public List<PackageUse> Packages { get; set; } = [];

    public string? OutputKind { get; set; }

    /// <summary>Why it could not be evaluated.</summary>
    public string? Error { get; set; }

    /// <summary>Nullable, the analysis settings and the like, for the conventions.</summary>
    public Dictionary<string, string> Settings { get; set; } = [];

    public List<string> FrameworkReferences { get; set; } = [];

    public PropertyLocation? Version { get; set; }

    public List<string> Compiled { get; set; } = [];

    /// <summary>Content, resources and other items.</summary>
    public List<string> Items { get; set; } = [];

    /// <summary>The files that went into the evaluation, and those that would have if they existed.</summary>
    public List<string> Inputs { get; set; } = [];

    /// <summary>The folders that its globs search.</summary>
    public List<string> Folders { get; set; } = [];
}

internal sealed record CachedProject(string Stamp, EvaluatedProject Project);

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true
)]
[JsonSerializable(typeof(List<string>))]
[JsonSerializable(typeof(List<EvaluatedProject>))]
[JsonSerializable(typeof(Dictionary<string, CachedProject>))]
internal sealed partial class GraphJson : JsonSerializerContext;
