using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Toolchains.DotNet;

namespace SpecFlowAgent.Core.Evidence.Proof.Changes;

/// <summary>Tells the role of a file from its path, and in .NET from its project.</summary>
internal sealed partial class FileRoles(FileStore files)
{
    private readonly Dictionary<string, bool> isTestProjectByFolder = [];

    public static bool IsSource(string path) => SourceName().IsMatch(path);

    public static bool IsManifest(string path) => ManifestPath().IsMatch(path);

    public bool IsProduct(string path) => Of(path) == FileRole.Product;

    public FileRole Of(string path)
    {
        if (IsManifest(path))
        {
            return FileRole.Manifest;
        }

        if (ToolSettingsPath().IsMatch(path))
        {
            return FileRole.Document;
        }

        if (TestPath().IsMatch(path) || IsInTestProject(ProjectPath.FolderOf(path)))
        {
            return FileRole.Test;
        }

        return DocumentPath().IsMatch(path) && !IsSource(path) && !TextOfProduct().IsMatch(path)
            ? FileRole.Document
            : FileRole.Product;
    }

    private bool IsInTestProject(string folder)
    {
        if (isTestProjectByFolder.TryGetValue(folder, out var known))
        {
            return known;
        }

        // A project in the root would make tests of everything, its own product included.
        if (folder.Length == 0)
        {
            return false;
        }

        var projects = files.FilesIn(folder).FindAll(SolutionFiles.IsProject);
        var isTest =
            projects.Count > 0 ? projects.TrueForAll(IsTestProject) : IsInTestProject(ProjectPath.FolderOf(folder));
        isTestProjectByFolder[folder] = isTest;
        return isTest;
    }

    private bool IsTestProject(string project) => SolutionFiles.LooksLikeTests(files, project);

    [GeneratedRegex(
        @"\.(cs|fs|vb|razor|[cm]?[jt]sx?|vue|svelte|py|go|rs|java|kt|scala|rb|php|swift|c|cc|cpp|h|hpp|sh)$"
    )]
    private static partial Regex SourceName();

    [GeneratedRegex(
        @"(^|/)(package(-lock)?\.json|pnpm-(lock|workspace)\.yaml|yarn\.lock|bun\.lockb?|[jt]sconfig.*\.json"
            + @"|(jest|vitest|vite|babel|eslint|playwright)\.(config|workspace)\.\w+|\.(mocha|babel|eslint|nyc)rc.*"
            + @"|pyproject\.toml|setup\.(py|cfg)|(tox|pytest)\.ini|requirements.*\.txt|(uv|poetry)\.lock"
            + @"|go\.(mod|sum|work)|Cargo\.(toml|lock)|pom\.xml|.*\.gradle(\.kts)?|Makefile|CMakeLists\.txt"
            + @"|.*\.(\w\wproj|sln[xf]?|props|targets|runsettings)|global\.json|nuget\.config|packages\.lock\.json)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex ManifestPath();

    [GeneratedRegex(
        @"^\.(github|gitlab|circleci|vscode|idea|devcontainer|claude|cursor|roo|codex|gemini)/"
            + @"|^\.(opencode|agents|bob|devin)/"
            + @"|(^|/)\.(git(ignore|attributes|keep|modules)|editorconfig"
            + @"|mcp\.json|gitlab-ci\.yml|prettier.*|roomodes|(bob|spec)ignore)$"
    )]
    private static partial Regex ToolSettingsPath();

    [GeneratedRegex(
        @"(^|/)((?i:tests?)|__tests__|__snapshots__|__mocks__|testdata)/"
            + @"|(?<!(^|/)(src|lib|app)(/.*)?)(^|/)(specs?|e2e|fixtures)/" // not below src
            + @"|[._-](test|spec|test-d)\.([cm]?[jt]sx?|go|py|rb|sh)$|\.snap$|\wTests\.(cs|fs|vb)$"
            + @"|(^|/)(test_[^/]*\.py|conftest\.py|(tests?|(jest|vitest)\.setup|setupTests)\.([cm]?[jt]sx?|py|sh))$"
    )]
    private static partial Regex TestPath();

    [GeneratedRegex(
        @"\.(md|mdx|markdown|rst|adoc|txt)$|^docs?/|(^|/)(LICEN[CS]E|NOTICE|AUTHORS|CHANGELOG|CHANGES|README|COPYING)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex DocumentPath();

    // Text that a program reads, such as src/templates/mail.txt
    [GeneratedRegex(
        @"^(?!(docs?|\.\w+)/)(.*/)?(templates?|prompts|resources|assets|data|locales?)/(?!.*README)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex TextOfProduct();
}
