using System.Collections.Concurrent;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Repository;

/// <summary>
/// Recognises the folders that builds and tools write to, even where nobody ignored them.
/// Otherwise every build would count as a change.
/// </summary>
internal sealed class BuildOutputFolders(ProjectRoot root)
{
    private static readonly HashSet<string> NeverSource =
    [
        ".git",
        ".vs",
        "node_modules",
        "__pycache__",
        ".pytest_cache",
        ".mypy_cache",
        ".ruff_cache",
        ".venv",
    ];

    private static readonly string[] SourceExtensions = [".cs", ".fs", ".vb", ".razor", ".ts", ".tsx", ".jsx", ".py"];

    private readonly ConcurrentDictionary<string, bool> cache = new();

    /// <summary>Whether a path lies below such a folder.</summary>
    public bool IsInOutputFolder(string path)
    {
        var folder = ProjectPath.FolderOf(path);
        return folder.Length > 0 && IsOutputFolder(folder);
    }

    /// <summary>Whether this is such a folder, or lies below one.</summary>
    public bool IsOutputFolder(string folder) =>
        cache.GetOrAdd(folder, _ => IsInOutputFolder(folder) || HasOutputName(folder));

    private static bool HoldsSource(string fullPath) =>
        Directory.Exists(fullPath)
        && Directory.EnumerateFiles(fullPath).Any(file => SourceExtensions.Contains(Path.GetExtension(file)));

    // "bin", "obj" and "target" may hold source too, unless they sit beside a project that builds into them.
    private bool HasOutputName(string folder)
    {
        var name = ProjectPath.NameOf(folder);
        var parent = root.FullPath(ProjectPath.FolderOf(folder));
        return name switch
        {
            "bin" or "obj" => Directory.Exists(parent) && Directory.EnumerateFiles(parent, "*.??proj").Any(),
            "target" => File.Exists(Path.Combine(parent, "Cargo.toml")),
            "TestResults" => !HoldsSource(root.FullPath(folder)),
            _ => NeverSource.Contains(name),
        };
    }
}
