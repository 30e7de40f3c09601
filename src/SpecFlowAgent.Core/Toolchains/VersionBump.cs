using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Toolchains.DotNet;

namespace SpecFlowAgent.Core.Toolchains;

/// <summary>
/// Raises the patch version where it is written, changing only those digits, and then the lock file's own entry.
/// </summary>
internal sealed partial class VersionBump(FileStore files, DotNetVersionLocator dotnet)
{
    /// <summary>Why a version was left alone, if that needs saying.</summary>
    public string? Remark { get; private set; }

    /// <summary>Raises the version of each package that has its own, or else the one in the root.</summary>
    public List<VersionChange> Stage(List<string> packages)
    {
        var locations = LocateAll(packages);
        if (locations.Count == 0)
        {
            Remark ??= "No version was raised, since no file defines one.";
        }

        var changes = new List<VersionChange>();
        foreach (var location in locations.Where(location => files.Root.Contains(location.File)))
        {
            if (Raise(location) is { } change)
            {
                LockFileUpdater.Stage(files, change);
                changes.Add(change);
            }
        }

        return changes;
    }

    private List<VersionLocation> LocateAll(List<string> packages)
    {
        var locations = new List<VersionLocation>();
        foreach (var package in packages.Where(files.Root.Contains))
        {
            if (Locate(package) is { } own)
            {
                locations.Add(own);
            }
        }

        if (locations.Count == 0 && Remark is null && Locate("") is { } shared)
        {
            locations.Add(shared);
        }

        return [.. locations.DistinctBy(location => location.File)];
    }

    private VersionLocation? Locate(string folder)
    {
        if (dotnet.FindGitVersioningTool(folder) is { } tool)
        {
            Remark = $"The version was left alone: {tool} takes it from git.";
            return null;
        }

        return dotnet.Locate(folder) ?? new ManifestVersionLocator(files, folder).Locate();
    }

    private VersionChange? Raise(VersionLocation location)
    {
        var current = location.Version;
        if (IncrementPatch(current) is not { } next || location.Start < 0)
        {
            Remark = $"The version was left alone: '{current}' in {location.File} is not of the form 1.2.3.";
            return null;
        }

        var source = new SourceText(files.TryReadText(location.File) ?? "");
        var edit = new TextEdit(location.Start, location.Start + current.Length, next);
        files.Edit(location.File, source, [edit]);
        return new VersionChange(location.File, current, next);
    }

    /// <summary>"1.2.3-beta" becomes "1.2.4-beta", and "1.2" becomes "1.2.1". Null for what is no version.</summary>
    private static string? IncrementPatch(string version)
    {
        var numbers = VersionNumbers().Match(version);
        if (!numbers.Success)
        {
            return null;
        }

        var majorAndMinor = numbers.Groups["head"].Value;
        var patchDigits = numbers.Groups["patch"];
        var patch = patchDigits.Success ? long.Parse(patchDigits.Value) : 0;
        var suffix = version[numbers.Length..];
        return $"{majorAndMinor}.{patch + 1}{suffix}";
    }

    // The "v1.2.3" of "v1.2.3-beta"; the "v" and the patch are optional.
    [GeneratedRegex(@"^(?<head>v?[0-9]+\.[0-9]+)(\.(?<patch>[0-9]{1,15}))?(?![0-9])")]
    private static partial Regex VersionNumbers();
}
