using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Toolchains;

/// <summary>What a folder is written in, told by its manifest.</summary>
internal static class StackDetection
{
    private static readonly (string Ending, string Stack)[] Manifests =
    [
        (".csproj", "C#"),
        (".fsproj", "F#"),
        (".vbproj", "Visual Basic"),
        (".sln", ".NET"),
        (".slnx", ".NET"),
        ("package.json", "JavaScript"),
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
    public static List<(string Manifest, string Stack)> In(FileStore files, string folder)
    {
        var names = files.FilesIn(folder).ConvertAll(ProjectPath.NameOf);
        var isTypeScript = names.Exists(name =>
            name.StartsWith("tsconfig", StringComparison.Ordinal) && name.EndsWith(".json", StringComparison.Ordinal)
        );
        return
        [
            .. from manifest in Manifests
            let name = names.Find(name =>
                manifest.Ending[0] == '.'
                    ? name.EndsWith(manifest.Ending, StringComparison.Ordinal)
                    : name == manifest.Ending
            )
            where name is not null
            select (name, manifest.Stack == "JavaScript" && isTypeScript ? "TypeScript" : manifest.Stack),
        ];
    }

    public static string Of(FileStore files, string folder) =>
        In(files, folder) is [var first, ..] ? first.Stack : "unknown";

    /// <summary>The JavaScript package manager, told by the lock file in the root.</summary>
    public static string PackageManager(FileStore files) =>
        files.Exists("pnpm-lock.yaml") || files.Exists("pnpm-workspace.yaml") ? "pnpm"
        : files.Exists("yarn.lock") ? "yarn"
        : files.Exists("bun.lock") || files.Exists("bun.lockb") ? "bun"
        : "npm";
}
