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

    /// <summary>The values of <c>Version</c>, <c>PackageVersion</c> and their like.</summary>
    public Dictionary<string, string> VersionValues { get; set; } = [];

    /// <summary>Where each of those is defined, if the project's own files do that.</summary>
    public Dictionary<string, PropertyLocation> VersionDefinitions { get; set; } = [];

    /// <summary>
    /// Each version of a package or runtime that it names, also under a condition that does not hold.
    /// </summary>
    public List<string> Pins { get; set; } = [];

    /// <summary>The source files that it compiles.</summary>
    public List<string> Compiled { get; set; } = [];

    /// <summary>Content, resources and other items that the build uses.</summary>
    public List<string> Items { get; set; } = [];

    /// <summary>
    /// The files that it lists only because they lie in its folder. The build does nothing with them.
    /// </summary>
    public List<string> IdleItems { get; set; } = [];

    /// <summary>Whether its build may read files that no evaluation shows, as a target of its own can.</summary>
    public bool HasHiddenInputs { get; set; }

    /// <summary>The properties that its own files use. A solution or the environment may set any of them.</summary>
    public List<string> UsedProperties { get; set; } = [];

    /// <summary>The files that went into the evaluation, and those that would have if they existed.</summary>
    public List<string> Inputs { get; set; } = [];

    /// <summary>The folders that its globs search.</summary>
    public List<string> Folders { get; set; } = [];
}
