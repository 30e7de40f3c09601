using SpecFlowAgent.Core.Evidence.Proof.Changes;
using SpecFlowAgent.Core.Evidence.Proof.Copies;
using SpecFlowAgent.Core.Evidence.Proof.Members;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Evidence.Proof.Trials;

/// <summary>
/// Takes some files' change out by member. Where that does not build, or breaks old tests too, it tries with less.
/// </summary>
internal sealed class MemberTakeOut(Experiment experiment, List<ChangedFile> files, string title)
{
    private const string OnlyPart = "only a part of the change could be taken out";

    private readonly MemberChanges members = experiment.Members;

    public MemberAttempt Run()
    {
        if (!files.Exists(IsParsed))
        {
            return new MemberAttempt(Run: null, Trouble: null);
        }

        var keepsNewSource = files.Exists(file =>
            file.Before is null && FileRoles.IsSource(file.Path) && !IsParsed(file)
        );
        var everything = Try(
            experiment.Variants.TakingOut($"{title}, by member", files),
            keepsNewSource ? members.Trouble : null
        );
        return IfSound(everything) ?? IfSound(TryOnlyBodies()) ?? IfSound(TryOnlyNewCalls()) ?? everything;
    }

    private bool IsParsed(ChangedFile file) => members.Sources.ContainsKey(file.Path);

    private MemberAttempt? IfSound(MemberAttempt? attempt)
    {
        var isBuilt =
            attempt?.Run is { } run
            && (run.Ending != TrialEnding.Broken || run.Ending == experiment.AsItIs.Ending)
            && run.Cases.Count > 0;
        return isBuilt ? attempt : null;
    }

    /// <summary>New tests may also need a new resource, constant or base type.</summary>
    private MemberAttempt TryOnlyBodies()
    {
        var changes = members.In(files);
        var keepsMore =
            !files.TrueForAll(IsParsed)
            || changes.Exists(change => change is { IsEdited: true, New.IsFunction: false });
        var functions = changes.FindAll(change => change.New?.IsFunction == true);
        return Try(experiment.Variants.TakingOut($"{title}, only the bodies", functions), keepsMore ? OnlyPart : null);
    }

    /// <summary>
    /// After a change of types, old bodies no longer compile. The new functions that new tests call can still be
    /// emptied.
    /// </summary>
    private MemberAttempt? TryOnlyNewCalls()
    {
        var added = members.In(files).Where(change => change.IsAdded).Select(change => change.New).OfType<Member>();
        var called = added
            .Where(member =>
                member.IsFunction
                && members.NewNames.Contains(member.Name)
                && experiment.Tests.NewOrEdited.Any(test => test.Calls.Contains(member.Name))
            )
            .ToList();
        return called.Count == 0
            ? null
            : Try(experiment.Variants.Emptying($"{title}, only the new functions", called), OnlyPart);
    }

    private MemberAttempt Try(Variant variant, string? trouble)
    {
        var run = experiment.RunSteadily(variant);
        var broken = experiment.OldTestsBrokenIn(run);
        if (broken.Count > 0)
        {
            return new MemberAttempt(
                Run: null,
                $"taking the change out by member also broke old tests: {Words.CommaList(broken, 3)}"
            );
        }

        return new MemberAttempt(run, trouble);
    }
}
