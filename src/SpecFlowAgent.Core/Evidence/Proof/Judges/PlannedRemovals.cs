using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Evidence.Proof.Changes;
using SpecFlowAgent.Core.Evidence.Proof.Claims;

namespace SpecFlowAgent.Core.Evidence.Proof.Judges;

/// <summary>Tells whether a task planned to take a behaviour away, with its test.</summary>
internal static partial class PlannedRemovals
{
    /// <summary>It must say so, and name the test's file or the only product that changed.</summary>
    public static bool Plans(FinishedTask task, string testFile, Work work) =>
        Removal().IsMatch(task.Text)
        && (task.Names(testFile) || (work.Product.Count > 0 && work.Product.TrueForAll(file => task.Names(file.Path))));

    [GeneratedRegex(
        @"(^\W*|\band |[;:] )(remove|delete|drop|retire|take (out|away)|get rid of|discontinue|withdraw|no longer)\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Removal();
}
