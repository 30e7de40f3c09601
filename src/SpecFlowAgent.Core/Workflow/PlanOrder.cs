using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Phases;
using SpecFlowAgent.Core.Plan.Requirements;
using SpecFlowAgent.Core.Plan.Sessions;

namespace SpecFlowAgent.Core.Workflow;

/// <summary>What is left of the plan, in order: which session can start, and which phase is planned next.</summary>
internal static class PlanOrder
{
    /// <summary>
    /// The stubs still to do, written or not. A phase that is marked complete has none, whatever its folder holds.
    /// </summary>
    public static IEnumerable<Stub> OpenStubs(ProjectView project)
    {
        var numbers = project
            .OpenPhaseFolders.Select(folder => folder.Number)
            .Union(project.State.Phases.Select(phase => phase.Number));
        return numbers
            .Where(number => !IsMarkedComplete(project, number))
            .Order()
            .SelectMany(project.AllStubsOf)
            .Where(stub => !project.IsSlotCompleted(stub.Id));
    }

    /// <summary>The stub's first prerequisite that is not complete; null if the stub can start.</summary>
    public static Prerequisite? OpenPrerequisite(ProjectView project, Stub stub) =>
        stub.Prerequisites.Find(required => !project.IsSlotCompleted(required.Id));

    /// <summary>
    /// The first open stub that waits for no other, is not held by someone else, and concerns the package, if one is
    /// given.
    /// </summary>
    public static Stub? FirstReady(ProjectView project, string? package) =>
        OpenStubs(project).FirstOrDefault(stub => IsFreeToStart(project, stub) && Concerns(stub, package));

    public static bool IsFreeToStart(ProjectView project, Stub stub) =>
        OpenPrerequisite(project, stub) is null && project.ClaimOn(stub.Id) is null && !IsBranchsOwn(project, stub);

    /// <summary>Without a package to narrow the choice, every stub counts.</summary>
    public static bool Concerns(Stub stub, string? package) => package is null || stub.PackageScope.Concerns(package);

    /// <summary>The phase after the last one that has sessions or is complete.</summary>
    public static int PhaseToPlan(ProjectView project)
    {
        if (project.Phases.FindLast(phase => IsPlanned(project, phase)) is { } lastPlanned)
        {
            return lastPlanned.Number + 1;
        }

        if (project.Phases.Find(phase => phase.Status != Progress.Complete) is { } firstOpen)
        {
            return firstOpen.Number;
        }

        return project.Phases.Count == 0 ? 0 : project.Phases[^1].Number + 1;
    }

    public static bool HasStubs(Phase phase) => phase.Folder?.Stubs.Count > 0;

    /// <summary>Whether <c>state.json</c>, and not only the PRD's table, says that the phase is complete.</summary>
    public static bool IsCompleteInState(Phase phase) => phase.Entry is not null && phase.Status == Progress.Complete;

    public static bool HasCompletedAllSessions(Phase phase) =>
        phase.SessionCount > 0 && phase.Completed >= phase.SessionCount;

    /// <summary>A count alone plans nothing until one of its sessions is complete.</summary>
    private static bool IsPlanned(ProjectView project, Phase phase)
    {
        var hasTrackerRows =
            phase.Folder is not null && project.UnwrittenStubsOf(phase.Number).Exists(stub => stub.IsNamed);
        var isUnderWay = phase is { Completed: > 0, Entry.SessionCount: > 0 };
        return HasStubs(phase) || IsCompleteInState(phase) || hasTrackerRows || isUnderWay;
    }

    private static bool IsMarkedComplete(ProjectView project, int number)
    {
        var entry = project.State.Phases.Find(phase => phase.Number == number);
        return ProgressText.Read(entry?.Status) == Progress.Complete;
    }

    /// <summary>The keys of the requirements that a session still to come takes up.</summary>
    public static HashSet<string> PlannedRequirementKeys(ProjectView project) =>
        [.. OpenStubs(project).SelectMany(StubRequirements.KeysIn)];

    private static bool IsBranchsOwn(ProjectView project, Stub stub) =>
        project.Files.DefersBooks && project.ProgressOf(stub.Id) == Progress.InProgress;
}
