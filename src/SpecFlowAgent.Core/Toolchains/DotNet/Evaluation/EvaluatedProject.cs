namespace SpecFlowAgent.Core.Toolchains.DotNet.Evaluation;

/// <summary>
/// What MSBuild makes of a project file, over all its target frameworks. Paths are relative to the project root.
/// </summary>
internal sealed record EvaluatedProject(string Name, string Path)
{
    public List<string> TargetFrameworks { get; set; } = [];

    public bool IsTest { get; set; }

    /// <summary>The project files that it references.</summary>
    public List<string> References { get; set; } = [];

    public List<PackageReference> Packages { get; set; } = [];

    /// <summary>Its <c>OutputType</c> in lower case, such as "exe" or "library".</summary>
    public string? OutputKind { get; set; }

    /// <summary>Why it could not be evaluated.</summary>
    public string? Error { get; set; }

    /// <summary>Nullable, the analysis settings and the like, for the conventions.</summary>
    public Dictionary<string, string> Settings { get; set; } = [];

    public List<string> FrameworkReferences { get; set; } = [];

    /// <summary>Where its version is defined; null if it has only the SDK's default.</summary>
    public PropertyLocation? Version { get; set; }

    /// <summary>The source files that it compiles.</summary>
    public List<string> Compiled { get; set; } = [];

    /// <summary>Content, resources and other items.</summary>
    public List<string> Items { get; set; } = [];

    /// <summary>The files that went into the evaluation, and those that would have if they existed.</summary>
    public List<string> Inputs { get; set; } = [];

    /// <summary>The folders that its globs search.</summary>
    public List<string> Folders { get; set; } = [];
}
