using SpecFlowAgent.Core.Processes;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Repository;

/// <summary>Makes a commit of chosen files, with the user's own hooks and settings.</summary>
/// <param name="root">The project.</param>
/// <param name="context">What git is run with.</param>
/// <param name="retry">The command to suggest if git refuses.</param>
internal sealed class GitCommitter(ProjectRoot root, RunContext context, string retry)
{
    /// <summary>Commits these files and no others, whatever else is staged.</summary>
    public void Commit(List<string> paths, string message)
    {
        var present = paths.FindAll(path => Path.Exists(root.FullPath(path)));
        if (present.Count > 0)
        {
            RunOnPaths(["add", "--force"], present);
        }

        RunOnPaths(["commit", "--only", "--quiet", "--message", message], paths);
    }

    private void RunOnPaths(string[] command, List<string> paths)
    {
        var pathspecs = string.Join('\0', paths.Select(path => $":(literal){path}"));
        var git = new GitProcess(context, root.Directory);
        var result = git.RunPlain([.. command, "--pathspec-from-file=-", "--pathspec-file-nul"], pathspecs);
        if (result is not ProcessResult.Succeeded)
        {
            throw SpecException.Refused(
                "commit-failed",
                $"The books are written, but git did not commit:\n{GitProcess.DescribeFailure(result)}",
                $"Mend what git reports, then run `{retry}`."
            );
        }
    }
}
