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
    /// <summary>The packages that hold a changed file, and those that use them, directly or not.</summary>
    public HashSet<string> Of(List<string> changed)
    {
        // A file outside every package, such as a lock file or a shared setting, may matter to any.
        var outside = changed.FindAll(IsOutside);
        if (!outside.TrueForAll(IsProse))
        {
            return [.. packages];
        }

        var reached = packages.Where(package => changed.Exists(path => ProjectPath.IsIn(package, path))).ToHashSet();
        if (outside.Count > 0)
        {
            var prose = new Regex(string.Join('|', outside.Select(NameToLookFor)));
            reached.UnionWith(packages.Where(package => Mentions(package, prose)));
        }

        var pending = new Queue<string>(reached);
        while (reached.Count < packages.Count && pending.TryDequeue(out var used))
        {
            var mention = new PackageMentions(used, tree, files).Pattern();
            List<Regex> mentions = [mention, .. MentionsOfSharedCodeThatUses(mention)];
            var users = packages
                .Except(reached)
                .Where(package => ProjectPath.IsIn(used, package) || mentions.Exists(each => Mentions(package, each)));
            foreach (var user in users.ToList())
            {
                reached.Add(user);
                pending.Enqueue(user);
            }
        }

        return reached;
    }

    private static bool IsProse(string path) => path.EndsWith(".md", StringComparison.Ordinal);

    // Many manifests name a README of their own, so one in the root counts only with a slash before it.
    private static string NameToLookFor(string path) =>
        Regex.Escape(path.Contains('/', StringComparison.Ordinal) ? ProjectPath.NameOf(path) : $"/{path}");

    /// <summary>How an import names a source file: by its own name, or by its folder's if it stands for that.</summary>
    private static Regex ImportOf(string path)
    {
        var name = Path.GetFileNameWithoutExtension(path);
        var folder = ProjectPath.NameOf(ProjectPath.FolderOf(path));
        var standsForFolder = name is "index" or "__init__" or "mod" || path.EndsWith(".go", StringComparison.Ordinal);
        var imported = standsForFolder && folder.Length > 0 ? folder : name;
        return new Regex($@"([/\\.]|\b(import|from)\s+){Regex.Escape(imported)}(?![\w-])");
    }

    /// <summary>A package can use another by way of source files that belong to no package.</summary>
    private List<Regex> MentionsOfSharedCodeThatUses(Regex mention)
    {
        var unreached = tree.Files.Where(path => SourceFile().IsMatch(path) && IsOutside(path)).ToHashSet();
        var found = new List<Regex>();
        var pending = new Queue<Regex>([mention]);
        while (pending.TryDequeue(out var used))
        {
            var users = unreached.Where(path => used.IsMatch(files.ReadSourceCode(path))).ToList();
            unreached.ExceptWith(users);
            foreach (var import in users.Select(ImportOf))
            {
                found.Add(import);
                pending.Enqueue(import);
            }
        }

        return found;
    }

    private bool IsOutside(string path) => !packages.Exists(package => ProjectPath.IsIn(package, path));

    private bool Mentions(string package, Regex mention)
    {
        var own = tree.Files.Where(path => ProjectPath.IsIn(package, path) && !IsProse(path));
        return own.Any(path => mention.IsMatch(files.ReadSourceCode(path)));
    }

    // A setting such as jest.config.js names every package without running its code.
    [GeneratedRegex(@"(?<!\.config)\.([cm]?[jt]sx?|vue|svelte|py|go|rs|rb|php|sh)$")]
    private static partial Regex SourceFile();
}
