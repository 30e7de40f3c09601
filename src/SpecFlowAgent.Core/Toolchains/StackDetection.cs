using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Toolchains;

/// <summary>What a folder is written in, told by its manifest.</summary>
internal static class StackDetection
{
    private const string JavaScript = "JavaScript";

    /// <summary>The most telling first. A pattern is an extension or a whole file name.</summary>
    private static readonly (string Pattern, string Stack)[] KnownManifests =
    [
        (".csproj", "C#"),
        (".fsproj", "F#"),
        (".vbproj", "Visual Basic"),
        (".sln", ".NET"),
        (".slnx", ".NET"),
        ("package.json", JavaScript),
        ("Cargo.toml", "Rust"),
        ("go.mod", "Go"),
        ("pyproject.toml", "Python"),
        ("setup.py", "Python"),
        ("requirements.txt", "Python"),
        ("Gemfile", "Ruby"),
        ("pom.xml", "Java"),
        ("build.gradle", "Java"),
        ("build.gradle.kts", "Java"),
    ];

    /// <summary>Each manifest in a folder with its stack, the most telling first.</summary>
    public static List<DetectedManifest> FindManifests(FileStore files, string folder)
    {
        var names = files.FilesIn(folder).ConvertAll(ProjectPath.NameOf);
        var manifests = new List<DetectedManifest>();
        foreach (var (pattern, _) in KnownManifests)
        {
            if (names.Find(name => Matches(name, pattern)) is { } manifest)
            {
                manifests.Add(new DetectedManifest(manifest, StackOf(files, ProjectPath.Join(folder, manifest))));
            }
        }

        return manifests;
    }

    /// <summary>What a project with this manifest is written in.</summary>
    public static string StackOf(FileStore files, string manifest)
    {
        var stack = Array.Find(KnownManifests, known => Matches(ProjectPath.NameOf(manifest), known.Pattern)).Stack;
        if (stack != JavaScript)
        {
            return stack ?? "unknown";
        }

        var names = files.FilesIn(ProjectPath.FolderOf(manifest)).Select(ProjectPath.NameOf);
        return names.Any(IsTypeScriptConfig) ? "TypeScript" : JavaScript;
    }

    public static string MainStackOf(FileStore files, string folder) =>
        FindManifests(files, folder).FirstOrDefault()?.Stack ?? "unknown";

    /// <summary>The JavaScript package manager, told by the lock file in the root.</summary>
    public static string PackageManager(FileStore files)
    {
        if (files.Exists("pnpm-lock.yaml") || files.Exists("pnpm-workspace.yaml"))
        {
            return "pnpm";
        }

        if (files.Exists("yarn.lock"))
        {
            return "yarn";
        }

        if (files.Exists("bun.lock") || files.Exists("bun.lockb"))
        {
            return "bun";
        }

        return "npm";
    }

    private static bool Matches(string name, string pattern)
    {
        var isExtension = pattern.StartsWith('.');
        return isExtension ? name.EndsWith(pattern, StringComparison.Ordinal) : name == pattern;
    }

    private static bool IsTypeScriptConfig(string name) =>
        name.StartsWith("tsconfig", StringComparison.Ordinal) && name.EndsWith(".json", StringComparison.Ordinal);
}
