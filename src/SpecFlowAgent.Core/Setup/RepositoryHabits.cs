using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Setup;

/// <summary>What git tells of a repository before <c>init</c> writes to it.</summary>
/// <param name="Uncommitted">The files with changes of the user's.</param>
/// <param name="VersionTag">A tag that names a version, which shows that someone else chooses the versions.</param>
internal sealed partial record RepositoryHabits(List<string> Uncommitted, string? VersionTag)
{
    /// <summary>Null if git fails here, which is no reason to refuse the set-up.</summary>
    public static RepositoryHabits? TryRead(ProjectRoot root, RunContext context)
    {
        var git = new Git(root, context);
        try
        {
            return Directory.Exists(root.Directory) && git.IsRepository
                ? new RepositoryHabits(git.Changed(), git.Tags().FindLast(Version().IsMatch))
                : new RepositoryHabits(Uncommitted: [], VersionTag: null);
        }
        catch (SpecException error) when (error.Code == GitProcess.FailureCode)
        {
            return null;
        }
    }

    // "v1.2", "1.2.3-rc.1" or "web@1.2.3"; but not "backup-2024.01"
    [GeneratedRegex(@"(^|[/@_-])v[0-9]+\.[0-9]+|(^|[/@])[0-9]+\.[0-9]+|[_-][0-9]{1,3}\.[0-9]+")]
    private static partial Regex Version();
}
