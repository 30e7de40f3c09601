using Microsoft.Extensions.FileSystemGlobbing;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Briefing;

/// <summary>Chooses the checklists for some changed files, of ours and of the project's own.</summary>
internal sealed class ReviewProfiles(FileStore files)
{
    private const string Folder = "review-profiles";
    private const string Security = "security";

    private static readonly (string Name, string[] Extensions)[] Languages =
    [
        ("csharp", ["cs", "razor", "cshtml", "csx"]),
        ("msbuild", ["csproj", "fsproj", "vbproj", "props", "targets", "sln", "slnx"]),
        ("typescript", ["ts", "tsx", "mts", "cts", "js", "jsx", "mjs", "cjs"]),
        ("python", ["py", "pyi"]),
        ("go", ["go"]),
        ("rust", ["rs"]),
        ("bash", ["sh", "bash"]),
        ("sql", ["sql"]),
    ];

    public List<string> For(List<string> paths)
    {
        var extensions = paths.Select(path => Path.GetExtension(path).TrimStart('.').ToLowerInvariant()).ToHashSet();
        var languages = Languages.Where(language => extensions.Overlaps(language.Extensions));
        return
        [
            .. languages.Select(language => language.Name),
            Security,
            .. OwnNames().Where(name => Applies(name, paths)),
        ];
    }

    public string Read(string name) =>
        IsBuiltIn(name)
            ? DefaultFiles.ReadBuiltInPlusOverride(files, PathOf(name))
            : DefaultFiles.ReadOverride(files, PathOf(name)) ?? "";

    private static bool IsBuiltIn(string name) => name == Security || Languages.Any(language => language.Name == name);

    private static string PathOf(string name) => $"{Folder}/{name}.md";

    /// <summary>A pattern without a slash is for a file's name, in any folder.</summary>
    private static string[] GlobsFor(string pattern)
    {
        var path = ProjectPath.Normalize(pattern);
        var file = path.Contains('/', StringComparison.Ordinal) ? path : $"**/{path}";
        return [file, $"{path}/**"];
    }

    private IEnumerable<string> OwnNames()
    {
        var paths = files.FilesIn(files.Root.SpecPath(Folder)).Where(path => Path.GetExtension(path) == ".md");
        return paths.Select(path => Path.GetFileNameWithoutExtension(path)).Where(name => !IsBuiltIn(name));
    }

    /// <summary>One that names no files applies to all.</summary>
    private bool Applies(string name, List<string> paths)
    {
        var label = MarkdownFile.Read(files, files.Root.SpecPath(PathOf(name)))?.FindLabels("Files").FirstOrDefault();
        var patterns = (label?.Raw ?? "*").Split([',', ' ', '`'], StringSplitOptions.RemoveEmptyEntries);
        var matcher = new Matcher();

        // The matcher throws on "..", and no changed file lies outside the project.
        matcher.AddIncludePatterns(
            patterns.Where(pattern => !pattern.Contains("..", StringComparison.Ordinal)).SelectMany(GlobsFor)
        );
        return matcher.Match(files.Root.Directory, paths).HasMatches;
    }
}
