using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Repository;

/// <summary>
/// Reads files of a commit as a checkout would write them. It uses an index and a folder of its own, so the user's
/// are not touched.
/// </summary>
internal sealed class CommittedFiles(ProjectRoot root, RunContext context)
{
    private readonly Git git = new(root, context);

    /// <returns>By path, those of the files that the commit has.</returns>
    public Dictionary<string, FileVersion> Read(string commit, List<string> paths)
    {
        var files = new Dictionary<string, FileVersion>();
        foreach (var group in paths.GroupBy(SubmoduleOf))
        {
            var found = group.Key is { } submodule
                ? ReadInSubmodule(commit, submodule, [.. group])
                : CheckOut(commit, [.. group]);
            foreach (var (path, file) in found)
            {
                files[path] = file;
            }
        }

        return files;
    }

    private string? SubmoduleOf(string path) =>
        ProjectPath.FoldersUpFrom(ProjectPath.FolderOf(path)).LastOrDefault(git.IsNestedRepository);

    private Dictionary<string, FileVersion> ReadInSubmodule(string commit, string folder, List<string> paths)
    {
        if (git.SubmoduleCommit(folder, commit) is not { } recorded)
        {
            return [];
        }

        var submodule = new CommittedFiles(root with { Directory = root.FullPath(folder) }, context);
        var files = submodule.Read(recorded, paths.ConvertAll(path => path[(folder.Length + 1)..]));
        return files.ToDictionary(file => ProjectPath.Join(folder, file.Key), file => file.Value);
    }

    private Dictionary<string, FileVersion> CheckOut(string commit, List<string> paths)
    {
        var scratch = Directory.CreateTempSubdirectory("spec-").FullName;
        try
        {
            var process = new GitProcess(context, root.Directory) { IndexFile = Path.Combine(scratch, "index") };
            process.Read("read-tree", "--no-sparse-checkout", commit);
            var committed = process.ReadEntries("ls-files", "-z").Intersect(paths).ToList();
            var target = Path.Combine(scratch, "files").Replace('\\', '/') + "/";
            process.Feed(string.Join('\0', committed), "checkout-index", "-z", "--stdin", $"--prefix={target}");
            return ReadAll(target + git.Prefix, committed);
        }
        finally
        {
            Directory.Delete(scratch, recursive: true);
        }
    }

    private static Dictionary<string, FileVersion> ReadAll(string folder, List<string> paths)
    {
        var files = new Dictionary<string, FileVersion>();
        foreach (var path in paths)
        {
            if (FileVersion.Read(folder + path, path) is { } file)
            {
                files[path] = file;
            }
        }

        return files;
    }
}
