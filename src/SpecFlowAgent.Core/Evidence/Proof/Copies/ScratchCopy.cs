using System.Text;
using SpecFlowAgent.Core.Processes;
using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Evidence.Proof.Copies;

/// <summary>A copy of the whole repository, in which tests run on altered code.</summary>
internal sealed class ScratchCopy
{
    /// <summary>Set by git for its hooks. They would aim every git command in the copy at the original.</summary>
    public static readonly string[] GitVariables = ["GIT_DIR", "GIT_INDEX_FILE", "GIT_WORK_TREE", "GIT_COMMON_DIR"];

    private readonly RunContext context;
    private readonly TreeMirror mirror;
    private readonly string? originUrl;
    private bool hasRepository;

    public ScratchCopy(ProjectRoot root, WorkTree tree, CopyFolder folder, RunContext context)
    {
        this.context = context;
        originUrl = tree.Git.OriginUrl;
        var top = RealTopOf(tree);
        var name = Path.GetFileName(top) is { Length: > 0 } own ? own : "repository";
        Paths = new PathMap(top, Path.Combine(folder.Subfolder("tree"), name));
        var original = root with
        {
            Directory = Path.GetFullPath(Path.GetRelativePath(tree.Git.TopFolder, root.Directory), top),
        };
        Root = root with { Directory = Paths.Map(original.Directory) };
        mirror = new TreeMirror(Paths, [.. tree.Files.Select(original.FullPath)], context);
    }

    public PathMap Paths { get; }

    /// <summary>The project in the copy.</summary>
    public ProjectRoot Root { get; }

    public static string RealTopOf(WorkTree tree) => SymbolicLinks.Resolve(tree.Git.TopFolder) ?? tree.Git.TopFolder;

    /// <summary>Undoes whatever the last run wrote, and lays the variant over the work.</summary>
    public void ResetTo(Variant variant)
    {
        if (!hasRepository)
        {
            CloneHistory();
            hasRepository = true;
        }

        mirror.Update(leftAlone: [.. variant.Files.Keys.Select(Root.FullPath)]);
        foreach (var (path, version) in variant.Files.OrderBy(file => file.Value is not null))
        {
            Write(path, version);
        }

        AimSettingsAtCopy();
    }

    /// <summary>An <c>.env</c> file may name a database in the original by its full path.</summary>
    private void AimSettingsAtCopy()
    {
        foreach (var path in Directory.GetFiles(Root.Directory, ".env*").Select(Root.RelativePath))
        {
            if (FileVersion.Read(Root.FullPath(path), path) is { } file && Paths.MapAllIn(file.Text) != file.Text)
            {
                Write(path, file.WithText(Paths.MapAllIn(file.Text)));
            }
        }
    }

    private void Write(string path, FileVersion? version)
    {
        var fullPath = Root.FullPath(path);
        var isBelowLink = ProjectPath
            .FoldersUpFrom(ProjectPath.FolderOf(path))
            .Any(folder => new FileInfo(Root.FullPath(folder)).LinkTarget is not null);
        if (isBelowLink || version?.HasSameBytes(FileVersion.Read(fullPath, path)) == true)
        {
            return;
        }

        FileCopy.Remove(fullPath);
        if (version is null)
        {
            return;
        }

        var parent = Directory.CreateDirectory(Root.FullPath(ProjectPath.FolderOf(path))).FullName;
        if (version.IsLink)
        {
            var target = Paths.MapAllIn(Path.GetFullPath(Encoding.UTF8.GetString(version.Bytes), parent));
            Links.Create(context, fullPath, target, Directory.Exists(target));
            return;
        }

        File.WriteAllBytes(fullPath, version.Bytes);
        File.SetLastWriteTimeUtc(fullPath, DateTime.UtcNow);
        if (version.IsExecutable && !OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(fullPath, File.GetUnixFileMode(fullPath) | UnixFileMode.UserExecute);
        }
    }

    /// <summary>
    /// Builds ask git for a version and an address. They get a repository that borrows the original's objects.
    /// </summary>
    private void CloneHistory()
    {
        var clone = Paths.Copy + ".history";
        var gitFolder = Path.Combine(Directory.CreateDirectory(Paths.Copy).FullName, ".git");
        FileCopy.Remove(clone);
        FileCopy.Remove(gitFolder);
        string[] options = ["--quiet", "--shared", "--no-checkout", "--template=", "-c", "remote.origin.pushurl=none"];

        // Without it, only such builds fail, and then with their own words.
        if (TryGit(["clone", .. options, "--", Paths.Original, clone]))
        {
            Directory.Move(Path.Combine(clone, ".git"), gitFolder);
            TryGit(["read-tree", "HEAD"]);
            TryGit(
                originUrl is null
                    ? ["config", "--remove-section", "remote.origin"]
                    : ["config", "remote.origin.url", originUrl]
            );
        }

        FileCopy.Remove(clone);
    }

    private bool TryGit(string[] arguments)
    {
        var request = ProcessRequest.OnPath(context, "git", arguments, Paths.Copy);
        return ProcessRunner.Run(context, request with { RemovedVariables = GitVariables }) is ProcessResult.Succeeded;
    }
}
