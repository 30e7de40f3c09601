using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Toolchains;

/// <summary>
/// Which packages of a monorepo a change reaches. It errs towards more: a package counts as using another as soon
/// as one of its files names the other in a way that an import or a dependency could.
/// </summary>
/// <param name="packages">The folders of all packages.</param>
/// <param name="tree">The work tree.</param>
/// <param name="files">Reads its files.</param>
internal sealed partial class PackageReach(List<string> packages, WorkTree tree, FileStore files)
{
    private static readonly string[] Manifests =
    [
        "package.json",
        "project.json",
        "Cargo.toml",
        "pyproject.toml",
        "go.mod",
    ];

    /// <summary>The packages that hold a changed file, and those that use them, directly or not.</summary>
    public HashSet<string> Of(List<string> changed)
    {
        // A file outside every package, such as a lock file or a shared setting, may matter to any.
        if (changed.Exists(path => !IsProse(path) && !packages.Exists(package => IsIn(package, path))))
        {
            return [.. packages];
        }

        var reached = packages.Where(package => changed.Exists(path => IsIn(package, path))).ToHashSet();
        var pending = new Queue<string>(reached);
        while (reached.Count < packages.Count && pending.TryDequeue(out var used))
        {
            var mention = MentionOf(used);
            foreach (var user in packages.FindAll(package => !reached.Contains(package) && Mentions(package, mention)))
            {
                reached.Add(user);
                pending.Enqueue(user);
            }
        }

        return reached;
    }

    public static bool IsIn(string package, string path) =>
        path.StartsWith(ProjectPath.Join(package, ""), StringComparison.Ordinal);

    private static bool IsProse(string path) => path.EndsWith(".md", StringComparison.Ordinal);

    private bool Mentions(string package, Regex mention)
    {
        var own = tree.Files.Where(path => IsIn(package, path) && !IsProse(path));
        return own.Any(path => mention.IsMatch(files.ReadSourceCode(path)));
    }

    private Regex MentionOf(string package)
    {
        var folder = Regex.Escape(ProjectPath.NameOf(package));
        var names = string.Join(
            '|',
            PublishedNames(package).Select(name => Separators().Replace(Regex.Escape(name), "[-_]")).Append(folder)
        );
        string[] forms =
        [
            $@"\.\.[/\\]+([\w.-]+[/\\]+)*{folder}(?![\w-])", // ../../libs/shared
            $@"(?<![\w-]){Regex.Escape(package)}/", // libs/shared/
            $@"@[\w-]*/{folder}(?![\w-])", // @shop/shared
            $@"[""']({names})([""'/\[]|\s*[<>=~])", // "shared": "*", require('shared/x') or "shared>=1"
            $@"\b(import|from|use|require)\s+({names})(?![\w-])", // import shared
            $@"^\s*({names})\s*(=|\.workspace|\sv[0-9]|$)", // shared = { workspace = true }
        ];
        return new Regex(string.Join('|', forms), RegexOptions.Multiline | RegexOptions.ExplicitCapture);
    }

    private IEnumerable<string> PublishedNames(string package)
    {
        var texts = Manifests.Select(manifest => files.ReadSourceCode(ProjectPath.Join(package, manifest)));
        return texts
            .Select(text => PackageName().Match(text))
            .Where(match => match.Success)
            .Select(match => match.Groups["name"].Value);
    }

    // "name": "@shop/shared", name = "shared", or module example.com/shared
    [GeneratedRegex("""\bname"?\s*[:=]\s*["'](?<name>[^"']+)|^module\s+(?<name>\S+)""", RegexOptions.Multiline)]
    private static partial Regex PackageName();

    // Python and Rust import my-lib as my_lib.
    [GeneratedRegex("[-_]")]
    private static partial Regex Separators();
}
