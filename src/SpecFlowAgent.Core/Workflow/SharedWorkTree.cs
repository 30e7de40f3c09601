using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Evidence.Ownership;
using SpecFlowAgent.Core.Evidence.Proof.Changes;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Workflow.Sessions;

namespace SpecFlowAgent.Core.Workflow;

/// <summary>Keeps a session and quick tasks apart while they share the work tree.</summary>
internal static class SharedWorkTree
{
    public const string OverlapCode = "files-overlap";

    /// <summary>Refuses a plan, as it is staged, that names a file of other work.</summary>
    public static void RequireNoOverlap(ProjectView project, Session work) =>
        RequireNone(new FileOwners(project, work).FindOverlaps());

    /// <summary>
    /// Overlaps that were there before an edit do not stand in its way, so they can be mended one by one.
    /// </summary>
    public static void RequireNoNewOverlap(ProjectView project, Session work, List<FileOverlap> before) =>
        RequireNone([.. new FileOwners(project, work).FindOverlaps().Except(before)]);

    public static void RequireNone(List<FileOverlap> overlaps)
    {
        if (overlaps.Count > 0)
        {
            throw SpecException.Refused(OverlapCode, string.Join(' ', overlaps), HowToResolve(overlaps[0].Owner));
        }
    }

    public static string HowToResolve(Session owner)
    {
        if (!owner.IsQuickTask)
        {
            return "Add the work to the session with `spec task add TEXT`, "
                + "or keep it for later with `spec backlog add TEXT`.";
        }

        var name = owner.Id.Name;
        return $"First finish that task with `spec quick done {name} --commit`, "
            + $"or give it up with `spec quick next {name} --abandon`.";
    }

    /// <summary>Makes finished work part of the base of the work that goes on, whose own it is not.</summary>
    public static void HandOver(ProjectStore store, SessionId finished)
    {
        if (store.Context.DryRun || WorkCommitter.LoadFileList(store, finished) is not { } listed)
        {
            return;
        }

        var project = store.Read();
        var paths = listed.FindAll(path => !store.Root.IsInSpecDir(path));
        foreach (var other in project.OpenWork.Where(work => work.Id != finished))
        {
            if (Baseline.Load(store.Root, other.Id)?.Including(paths, store.OpenWorkTree(), project.Files) is { } moved)
            {
                new BaseFiles(store.Root, store.Context, other.Id).Save(moved, paths);
                moved.Save(store.Root, other.Id);
            }
        }
    }
}
