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
            RequireSuccess(RunOnPaths(["add", "--force"], present));
        }

        RequireSuccess(RunOnPaths(["commit", "--only", "--quiet", "--message", message], paths));
        RefreshIndex(paths);
    }

    /// <summary>What a hook stages during such a commit is committed, but the index keeps the earlier text.</summary>
    private void RefreshIndex(List<string> paths)
    {
        var result = RunOnPaths(["reset", "--quiet"], paths);
        if (result is not ProcessResult.Succeeded)
        {
            throw SpecException.Refused(
                GitProcess.FailureCode,
                $"The commit is made, but git did not update its index:\n{GitProcess.DescribeFailure(result)}",
                "Mend what git reports, then look at `git status`."
            );
        }
    }

    private ProcessResult RunOnPaths(string[] command, List<string> paths)
    {
        var pathspecs = string.Join('\0', paths.Select(path => $":(literal){path}"));
        var git = new GitProcess(context, root.Directory);
        return git.RunPlain([.. command, "--pathspec-from-file=-", "--pathspec-file-nul"], pathspecs);
    }

    private void RequireSuccess(ProcessResult result)
    {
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
