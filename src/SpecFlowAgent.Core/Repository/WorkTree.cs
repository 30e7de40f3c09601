using System.Collections.Concurrent;
using MAB.DotIgnore;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Repository;

/// <summary>The project's own files: not the spec folder, not what git ignores, not build output. It works without git too.</summary>
internal sealed class WorkTree(ProjectRoot root, RunContext context)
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
        "TestResults",
    ];

    private readonly ConcurrentDictionary<string, bool> outputFolders = new();

    public Git Git { get; } = new(root, context);

    public List<string> Files =>
        field ??= [
            .. (Git.Files()?.SelectMany(Expand) ?? Walk("", []))
                .Where(path => !root.InSpecDir(path) && !IsBuildOutput(path))
                .Order(StringComparer.Ordinal),
        ];

    /// <summary>Lists a folder by the <c>.gitignore</c> files in and below it, without starting git.</summary>
    public IEnumerable<string> Under(string folder, int depth = int.MaxValue) => Walk(folder, [], depth);

    /// <summary>Build output is recognised even where nobody ignored it, or every build would count as a change.</summary>
    public bool IsBuildOutput(string path) =>
        ProjectPath.FolderOf(path) is { Length: > 0 } folder && IsOutputFolder(folder);

    /// <summary>The hash of a file, or of a link's target path. Null if it is not there.</summary>
    public string? HashOf(string path)
    {
        try
        {
            var file = new FileInfo(root.FullPath(path));
            if (file.LinkTarget is { } target)
            {
                return Hash.Of(target);
            }

            // Opening a pipe or a socket, whose length is 0, would wait for ever.
            using var stream =
                file.Length == 0
                    ? Stream.Null
                    : new FileStream(
                        file.FullName,
                        FileMode.Open,
                        FileAccess.Read,
                        FileShare.ReadWrite | FileShare.Delete,
                        0
                    );
            return Hash.Of(stream);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    public Dictionary<string, string> Hashes() =>
        Files
            .AsParallel()
            .AsOrdered()
            .Select(path => (path, hash: HashOf(path)))
            .Where(file => file.hash is not null)
            .ToList()
            .ToDictionary(file => file.path, file => file.hash ?? "");

    public static string Fingerprint(Dictionary<string, string> hashes) =>
        Hash.Of(
            string.Concat(
                hashes.OrderBy(file => file.Key, StringComparer.Ordinal).Select(file => $"{file.Value} {file.Key}\n")
            )
        );

    public static List<string> Differences(Dictionary<string, string> before, Dictionary<string, string> after) =>
        [
            .. before
                .Keys.Union(after.Keys)
                .Where(path => before.GetValueOrDefault(path) != after.GetValueOrDefault(path))
                .Order(StringComparer.Ordinal),
        ];

    private bool IsOutputFolder(string folder) => outputFolders.GetOrAdd(folder, _ =>
        {
            var parent = root.FullPath(ProjectPath.FolderOf(folder));
            return IsBuildOutput(folder)
                || ProjectPath.NameOf(folder) switch
                {
                    "bin" or "obj" => Directory.Exists(parent) && Directory.EnumerateFiles(parent, "*.??proj").Any(),
                    "target" => File.Exists(Path.Combine(parent, "Cargo.toml")),
                    var name => NeverSource.Contains(name),
                };
        });

    // Git lists a submodule or a nested repository as one entry.
    private IEnumerable<string> Expand(string entry) =>
        new DirectoryInfo(root.FullPath(entry)) is { Exists: true, LinkTarget: null }
            ? Walk(entry.TrimEnd('/'), [])
            : [entry];

    private IEnumerable<string> Walk(
        string folder,
        List<(string Folder, IgnoreList Rules)> ignores,
        int depth = int.MaxValue
    )
    {
        if (new DirectoryInfo(root.FullPath(folder)) is not { Exists: true } directory)
        {
            yield break;
        }

        if (new FileStore(root).TryReadText(ProjectPath.Join(folder, ".gitignore")) is { } rules)
        {
            ignores =
            [
                (ProjectPath.Join(folder, ""), new IgnoreList(SourceText.WithLf(rules).Split('\n'))),
                .. ignores,
            ];
        }

        foreach (
            var entry in directory
                .EnumerateFileSystemInfos("*", new EnumerationOptions { AttributesToSkip = 0 })
                .OrderBy(entry => entry.Name, StringComparer.Ordinal)
        )
        {
            var path = ProjectPath.Join(folder, entry.Name);
            var isFolder = entry is DirectoryInfo { LinkTarget: null };
            if (
                entry.Name == ".git"
                || ignores.Exists(ignore => ignore.Rules.IsIgnored(path[ignore.Folder.Length..], isFolder))
            )
            {
                continue;
            }

            foreach (
                var file in !isFolder ? [path]
                : depth == 0 || path == root.SpecDir || IsOutputFolder(path) ? []
                : Walk(path, ignores, depth - 1)
            )
            {
                yield return file;
            }
        }
    }
}
