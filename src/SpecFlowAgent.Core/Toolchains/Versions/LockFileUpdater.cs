using SpecFlowAgent.Core.Formats;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using Tomlyn.Syntax;

namespace SpecFlowAgent.Core.Toolchains.Versions;

/// <summary>Repeats a raised version in the lock files of npm, Cargo and uv, which list the package itself.</summary>
internal static class LockFileUpdater
{
    /// <summary>Updates the lock files beside the manifest, and those of the workspace in the root.</summary>
    public static void Stage(FileStore files, VersionChange change)
    {
        var manifestFolder = ProjectPath.FolderOf(change.File);
        StageInFolder(files, change, manifestFolder, npmPackageKey: "");
        if (manifestFolder.Length > 0)
        {
            StageInFolder(files, change, "", npmPackageKey: manifestFolder);
        }
    }

    /// <param name="files">The project's files.</param>
    /// <param name="change">The raised version.</param>
    /// <param name="folder">Where to look for lock files.</param>
    /// <param name="npmPackageKey">How npm lists the package there: by its folder, relative to the lock file.</param>
    private static void StageInFolder(FileStore files, VersionChange change, string folder, string npmPackageKey)
    {
        switch (ProjectPath.NameOf(change.File))
        {
            case "package.json":
                UpdateNpmLock(files, change, ProjectPath.Join(folder, "package-lock.json"), npmPackageKey);
                UpdateNpmLock(files, change, ProjectPath.Join(folder, "npm-shrinkwrap.json"), npmPackageKey);
                break;
            case "Cargo.toml":
                UpdateTomlLock(files, change, ProjectPath.Join(folder, "Cargo.lock"));
                break;
            case "pyproject.toml":
                UpdateTomlLock(files, change, ProjectPath.Join(folder, "uv.lock"));
                break;
        }
    }

    private static void UpdateNpmLock(FileStore files, VersionChange change, string lockPath, string packageKey)
    {
        if (JsonFile.TryRead(files, lockPath) is not { } lockFile)
        {
            return;
        }

        // The package that owns the lock file has its version at the top as well.
        var atTop = packageKey.Length == 0 ? lockFile.Root["version"] : null;
        var inPackages = lockFile.Root["packages"]?[packageKey]?["version"];
        JsonSpan?[] versions = [atTop, inPackages];
        var outdated = versions.OfType<JsonSpan>().Where(version => version.String == change.From);
        files.Edit(lockPath, lockFile.Source, outdated.Select(version => ReplaceBetweenQuotes(version, change.To)));
    }

    private static TextEdit ReplaceBetweenQuotes(JsonSpan value, string text) =>
        new(value.Start + 1, value.End - 1, text);

    private static void UpdateTomlLock(FileStore files, VersionChange change, string lockPath)
    {
        if (TomlFile.Read(files, lockPath) is not { } lockFile || TomlFile.Read(files, change.File) is not { } manifest)
        {
            return;
        }

        var packageName = VersionedPackageName(manifest);

        // Only Cargo has versions that a whole workspace shares.
        if (packageName is null && ProjectPath.NameOf(lockPath) != "Cargo.lock")
        {
            return;
        }

        var edits = new List<TextEdit>();
        foreach (var entry in lockFile.FindTables("package").Where(entry => IsOwnEntry(entry, packageName)))
        {
            if (TomlFile.GetString(entry, "version") is { } version && version.Value == change.From)
            {
                var start = lockFile.StartOf(version);
                edits.Add(new TextEdit(start, start + change.From.Length, change.To));
            }
        }

        files.Edit(lockPath, lockFile.Source, edits);
    }

    /// <summary>Null where the version is not one package's own but that of a whole workspace.</summary>
    private static string? VersionedPackageName(TomlFile manifest)
    {
        var package = manifest.FindTable("package") ?? manifest.FindTable("project");
        return TomlFile.GetString(package, "version") is null ? null : NormalizedNameOf(package);
    }

    // A workspace's version belongs to all its members, which are the entries that come from no registry.
    private static bool IsOwnEntry(TableSyntaxBase entry, string? packageName)
    {
        var isFromRegistry = TomlFile.GetString(entry, "source") is not null;
        return !isFromRegistry && (packageName is null || NormalizedNameOf(entry) == packageName);
    }

    private static string? NormalizedNameOf(TableSyntaxBase? package)
    {
        var name = TomlFile.GetString(package, "name")?.Value;
        return name?.ToLowerInvariant().Replace('_', '-').Replace('.', '-');
    }
}
