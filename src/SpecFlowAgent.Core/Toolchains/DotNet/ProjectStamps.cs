using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Toolchains.DotNet.Evaluation;

namespace SpecFlowAgent.Core.Toolchains.DotNet;

/// <summary>
/// A project's stamp is a hash of all that went into its evaluation: the SDK, the contents of its input files,
/// the names of the files in its folders, and the environment variables that it could read. While it stays the same,
/// the cached evaluation holds.
/// </summary>
internal sealed class ProjectStamps(FileStore files, WorkTree tree, DotNetSdk sdk, RunContext context)
{
    // Projects share most of their inputs, so each is looked at only once.
    private readonly Dictionary<string, string> linesByInput = [];

    public string Of(EvaluatedProject project)
    {
        List<string> lines = [LineFor("sdk", DescribeEnvironment)];
        foreach (var path in project.Inputs)
        {
            lines.Add(LineFor($"file {path}", () => HashContents(path)));
        }

        foreach (var folder in project.Folders)
        {
            lines.Add(LineFor($"folder {folder}", () => HashFileNames(folder)));
        }

        lines.AddRange(project.UsedProperties.Select(name => $"variable {name} {context.GetVariable(name)}"));
        return Hash.Sha256(string.Join('\n', lines));
    }

    private string LineFor(string input, Func<string> describe)
    {
        if (!linesByInput.TryGetValue(input, out var line))
        {
            line = $"{input} {describe()}";
            linesByInput[input] = line;
        }

        return line;
    }

    private string DescribeEnvironment()
    {
        var configuration = context.GetVariable("Configuration");
        var ci = context.GetVariable("CI");
        var helperTime = File.GetLastWriteTimeUtc(DotNetSdk.HelperPath);
        return $"{sdk.Stamp()} {configuration} {ci} {helperTime.Ticks}";
    }

    /// <summary>Empty for a file that is not there.</summary>
    private string HashContents(string path) => tree.HashOf(FollowLinks(path)) ?? "";

    private string FollowLinks(string path)
    {
        var fullPath = files.Root.FullPath(path);
        if (!File.Exists(fullPath))
        {
            return path;
        }

        return File.ResolveLinkTarget(fullPath, returnFinalTarget: true)?.FullName ?? path;
    }

    private string HashFileNames(string folder) => Hash.Sha256(string.Join('\n', ListFiles(folder)));

    // MSBuild's globs know nothing of .gitignore, so neither may this listing.
    private IEnumerable<string> ListFiles(string folder)
    {
        var here = files.FilesIn(folder);
        var below = files.FoldersIn(folder).Where(MayHoldSource).SelectMany(ListFiles);
        return here.Concat(below);
    }

    private bool MayHoldSource(string folder)
    {
        var isHidden = ProjectPath.NameOf(folder).StartsWith('.');
        if (isHidden || tree.IsBuildOutput($"{folder}/file"))
        {
            return false;
        }

        return new DirectoryInfo(files.Root.FullPath(folder)).LinkTarget is null;
    }
}
