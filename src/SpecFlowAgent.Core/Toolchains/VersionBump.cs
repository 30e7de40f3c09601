using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Toolchains.DotNet;

namespace SpecFlowAgent.Core.Toolchains;

/// <summary>Raises the patch version where it is written, changing only those digits, and then the lock file's own entry.</summary>
internal sealed partial class VersionBump(FileStore files, DotNetVersion dotnet)
{
    /// <summary>Why a version was left alone, if that needs saying.</summary>
    public string? Remark { get; private set; }

    /// <summary>Raises the version of each package that has its own, or else the one in the root.</summary>
    public List<VersionChange> Stage(List<string> packages)
    {
        var places = packages
            .Where(files.Root.Contains)
            .Select(Locate)
            .OfType<VersionLocation>()
            .DistinctBy(place => place.File)
            .ToList();
        if (places.Count == 0 && Remark is null && Locate("") is { } shared)
        {
            places.Add(shared);
        }

        Remark ??= places.Count == 0 ? "No version was raised, since no file defines one." : null;
        return [.. places.Where(place => files.Root.Contains(place.File)).Select(Raise).OfType<VersionChange>()];
    }

    private VersionLocation? Locate(string folder)
    {
        if (dotnet.ManagedBy(folder) is { } tool)
        {
            Remark = $"The version was left alone: {tool} takes it from git.";
            return null;
        }

        return dotnet.Locate(folder)
            ?? InJson(Here("package.json"))
            ?? InToml(Here("pyproject.toml"), "project", "tool.poetry")
            ?? InText(Here("setup.py"), SetupVersion())
            ?? InToml(Here("Cargo.toml"), "package", "workspace.package")
            ?? InText(Here("version.txt"), WholeFile())
            ?? InText(Here("VERSION"), WholeFile());

        string Here(string name) => ProjectPath.Join(folder, name);
    }

    private VersionLocation? InJson(string path) =>
        JsonFile.TryRead(files, path)?.Root["version"] is { String: { } version } span
            ? new(path, span.Start + 1, version)
            : null;

    private VersionLocation? InToml(string path, params string[] tables) =>
        TomlFile.Read(files, path) is { } toml
        && tables
            .Select(table => TomlFile.String(toml.Table(table), "version"))
            .FirstOrDefault(found => found is not null)
            is { Value: { } version } value
            ? new(path, toml.StartOf(value), version)
            : null;

    private VersionLocation? InText(string path, Regex pattern) =>
        pattern.Match(files.TryReadText(path) ?? "") is { Success: true } match
            ? new(path, match.Groups[1].Index, match.Groups[1].Value)
            : null;

    private VersionChange? Raise(VersionLocation place)
    {
        if (Numbers().Match(place.Version) is not { Success: true } match || place.Start < 0)
        {
            Remark = $"The version was left alone: '{place.Version}' in {place.File} is not of the form 1.2.3.";
            return null;
        }

        var patch = match.Groups["patch"];
        var change = new VersionChange(
            place.File,
            place.Version,
            $"{match.Groups["head"].Value}.{(patch.Success ? long.Parse(patch.Value) + 1 : 1)}{place.Version[match.Length..]}"
        );
        files.Edit(
            place.File,
            new(files.TryReadText(place.File) ?? ""),
            [new(place.Start, place.Start + change.From.Length, change.To)]
        );
        var folder = ProjectPath.FolderOf(place.File);
        foreach (var lockFolder in ((string[])[folder, ""]).Distinct())
        {
            switch (ProjectPath.NameOf(place.File))
            {
                case "package.json":
                    FollowInNpmLock(
                        ProjectPath.Join(lockFolder, "package-lock.json"),
                        lockFolder == folder ? "" : folder,
                        change
                    );
                    FollowInNpmLock(
                        ProjectPath.Join(lockFolder, "npm-shrinkwrap.json"),
                        lockFolder == folder ? "" : folder,
                        change
                    );
                    break;
                case "Cargo.toml" or "pyproject.toml":
                    FollowInTomlLock(
                        ProjectPath.Join(
                            lockFolder,
                            place.File.EndsWith("Cargo.toml", StringComparison.Ordinal) ? "Cargo.lock" : "uv.lock"
                        ),
                        change
                    );
                    break;
            }
        }

        return change;
    }

    private void FollowInNpmLock(string path, string entry, VersionChange change)
    {
        if (JsonFile.TryRead(files, path) is { } json)
        {
            JsonSpan?[] own =
            [
                entry.Length == 0 ? json.Root["version"] : null,
                json.Root["packages"]?[entry]?["version"],
            ];
            files.Edit(
                path,
                json.Source,
                own.OfType<JsonSpan>()
                    .Where(span => span.String == change.From)
                    .Select(span => new TextEdit(span.Start + 1, span.End - 1, change.To))
            );
        }
    }

    private void FollowInTomlLock(string path, VersionChange change)
    {
        if (TomlFile.Read(files, path) is not { } locked || TomlFile.Read(files, change.File) is not { } manifest)
        {
            return;
        }

        // A workspace's version belongs to all its members, which are the entries that come from no registry.
        var own = manifest.Table("package") ?? manifest.Table("project");
        var name = TomlFile.String(own, "version") is null ? null : Canonical(TomlFile.String(own, "name")?.Value);
        var versions = locked
            .Tables("package")
            .Where(entry =>
                TomlFile.String(entry, "source") is null
                && (name is null || Canonical(TomlFile.String(entry, "name")?.Value) == name)
            )
            .Select(entry => TomlFile.String(entry, "version"))
            .OfType<Tomlyn.Syntax.StringValueSyntax>()
            .Where(version => version.Value == change.From);
        files.Edit(
            path,
            locked.Source,
            versions.Select(locked.StartOf).Select(start => new TextEdit(start, start + change.From.Length, change.To))
        );
    }

    private static string? Canonical(string? name) => name?.ToLowerInvariant().Replace('_', '-').Replace('.', '-');

    [GeneratedRegex(@"^(?<head>v?[0-9]+\.[0-9]+)(\.(?<patch>[0-9]{1,15}))?(?![0-9])")]
    private static partial Regex Numbers();

    [GeneratedRegex(@"\bversion\s*=\s*[""']([^""']+)[""']")]
    private static partial Regex SetupVersion();

    [GeneratedRegex(@"^\s*(\S+)")]
    private static partial Regex WholeFile();
}
