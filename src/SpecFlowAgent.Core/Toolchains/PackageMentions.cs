using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Toolchains;

/// <summary>The ways in which an import, a dependency or a path in another package can name this one.</summary>
internal sealed partial class PackageMentions(string package, WorkTree tree, FileStore files)
{
    private static readonly string[] JsonManifests = ["package.json", "project.json"];
    private static readonly string[] OtherManifests = ["Cargo.toml", "pyproject.toml", "go.mod"];

    public Regex Pattern()
    {
        var folder = Regex.Escape(ProjectPath.NameOf(package));
        var known = PublishedNames().Concat(PythonModules()).Concat(PathAliases());
        var names = string.Join(
            '|',
            known.Select(name => Separators().Replace(Regex.Escape(name), "[-_]")).Append(folder)
        );
        string[] forms =
        [
            $@"\.\.[/\\]+([\w.-]+[/\\]+)*{folder}(?![\w-])", // ../../libs/shared
            $@"(?<![\w-]){Regex.Escape(package)}/", // libs/shared/
            $@"[@~#]([\w-]*/)?{folder}(?![\w-])", // @shop/shared or ~shared
            $@"[""']({names})([""'/\[]|\s*[<>=~])", // "shared": "*", require('shared/x') or "shared>=1"
            $@"\b(import|from|use|require)\s+({names})(?![\w-])", // import shared
            $@"^\s*({names})\s*(=|\.workspace|\sv[0-9]|$)", // shared = { workspace = true }
        ];
        return new Regex(string.Join('|', forms), RegexOptions.Multiline | RegexOptions.ExplicitCapture);
    }

    private IEnumerable<string> PublishedNames()
    {
        var inJson = JsonManifests.Select(name =>
            JsonFile.TryRead(files, ProjectPath.Join(package, name))?.Root["name"]?.String
        );
        var texts = OtherManifests.Select(name => files.ReadSourceCode(ProjectPath.Join(package, name)));
        var inOthers = texts
            .SelectMany(text => PackageName().Matches(text))
            .Select(match => match.Groups["name"].Value);
        return inJson.OfType<string>().Concat(inOthers).Where(name => name.Length > 0);
    }

    /// <summary>A Python project is imported by the names of its top folders, which need not be its own.</summary>
    private IEnumerable<string> PythonModules()
    {
        var prefixLength = ProjectPath.Join(package, "").Length;
        var own = tree.Files.Where(path => ProjectPath.IsIn(package, path)).Select(path => path[prefixLength..]);
        var modules = own.Select(path => PythonModule().Match(path)).Where(match => match.Success);
        return modules.Select(match => match.Groups["name"].Value).Distinct();
    }

    /// <summary>
    /// The keys of <c>paths</c> in a TypeScript configuration of the root that lead into the package.
    /// </summary>
    private IEnumerable<string> PathAliases()
    {
        var configs = files.FilesIn("").Where(path => TypeScriptConfig().IsMatch(path));
        var aliases = configs.SelectMany(path =>
            JsonFile.TryRead(files, path)?.Root["compilerOptions"]?["paths"]?.Children ?? []
        );
        var ours = aliases.Where(alias =>
            alias.Children.Exists(target =>
                target.String?.Contains(ProjectPath.NameOf(package), StringComparison.Ordinal) == true
            )
        );
        return ours.Select(alias => alias.Name?.TrimEnd('*', '/')).OfType<string>();
    }

    // name = "shared", or module example.com/shared
    [GeneratedRegex("""^name\s*=\s*["'](?<name>[^"']+)|^module\s+(?<name>\S+)""", RegexOptions.Multiline)]
    private static partial Regex PackageName();

    // "acme/__init__.py" or "src/acme/core.py", but not the tests and the app that every package has
    [GeneratedRegex(@"^(src/)?(?!(tests?|app|src)/)(?<name>\w+)/.*\.py$|^src/(?<name>\w+)\.py$")]
    private static partial Regex PythonModule();

    [GeneratedRegex(@"^[jt]sconfig.*\.json$")]
    private static partial Regex TypeScriptConfig();

    // Python and Rust import my-lib as my_lib.
    [GeneratedRegex("[-_]")]
    private static partial Regex Separators();
}
