using System.Text.RegularExpressions;

namespace SpecFlowAgent.Core.Toolchains.Versions;

/// <summary>A version string and where it starts in its file.</summary>
internal sealed record VersionLocation(string File, int Start, string Version)
{
    /// <summary>For a version in an MSBuild file: the projects that make up the product. Else null.</summary>
    public List<string>? DotNetProjects { get; init; }

    /// <summary>The first group of a match in the file's text; null if nothing matched.</summary>
    public static VersionLocation? FromMatch(string file, Match match)
    {
        var version = match.Groups[1];
        return match.Success ? new VersionLocation(file, version.Index, version.Value) : null;
    }
}
