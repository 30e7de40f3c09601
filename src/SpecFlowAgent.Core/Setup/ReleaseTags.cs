using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Setup;

/// <summary>Tags that name a version, which show that a person or a pipeline chooses the versions.</summary>
internal static partial class ReleaseTags
{
    /// <summary>The last by name; null if there is none.</summary>
    public static string? FindLatest(ProjectRoot root, RunContext context)
    {
        var git = new Git(root, context);
        return Directory.Exists(root.Directory) && git.IsRepository ? git.Tags().FindLast(VersionTag().IsMatch) : null;
    }

    // "v1.2", "1.2.3-rc.1" or "web@1.2.3"
    [GeneratedRegex(@"(^|[/@_-])v?[0-9]+\.[0-9]+")]
    private static partial Regex VersionTag();
}
