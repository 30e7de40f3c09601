namespace SpecFlowAgent.MSBuild;

/// <summary>The folder that .NET is installed in. No file below it belongs to the project.</summary>
/// <param name="sdkPath">The folder of one SDK, such as "/usr/lib/dotnet/sdk/10.0.100".</param>
internal sealed class DotNetInstallation(string sdkPath)
{
    private readonly string root = Path.GetFullPath(Path.Combine(sdkPath, "..", "..")) + Path.DirectorySeparatorChar;

    public bool Contains(string fullPath) => fullPath.StartsWith(root, StringComparison.Ordinal);
}
