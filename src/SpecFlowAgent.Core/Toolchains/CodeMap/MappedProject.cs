using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Toolchains.CodeMap;

/// <summary>A folder with a manifest, as the manifest's text describes it. Nothing is evaluated.</summary>
/// <param name="Name">What other projects call it.</param>
/// <param name="Manifest">The manifest's path.</param>
/// <param name="Stack">Its language.</param>
/// <param name="Dependencies">The names of the packages and the SDK that it uses.</param>
internal sealed record MappedProject(string Name, string Manifest, string Stack, List<string> Dependencies)
{
    public string Folder => ProjectPath.FolderOf(Manifest);

    /// <summary>Whether it holds only tests.</summary>
    public bool IsTest { get; init; }

    /// <summary>The names of the repository's other projects that it uses.</summary>
    public List<string> References { get; init; } = [];

    public List<string> Frameworks => [.. KnownFrameworks.UsedBy(Dependencies).Select(framework => framework.Name)];
}
