using SpecFlowAgent.Core.Evidence.Proof.Changes;
using SpecFlowAgent.Core.Evidence.Proof.Copies;
using SpecFlowAgent.Core.Evidence.Proof.TestCode;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Evidence.Proof.Trials;

/// <summary>
/// How the tests react when some files' change is taken out: first by putting the files back whole, and then, for
/// tests that need the new names, member by member.
/// </summary>
internal sealed class TakeOut(Experiment experiment, List<ChangedFile> files)
{
    private readonly string title = $"the change taken out{experiment.DescribePart(files)}";
    private Attempt? byMember;

    public Holding Holding => field ??= new Holding(experiment, files);

    /// <summary>Whether the tests, which end well with the work in place, crash or hang without it.</summary>
    public bool Crashes => Whole.Ending == TrialEnding.Crashed && experiment.AsItIs.Ending == TrialEnding.Finished;

    /// <summary>Why some reaction is <see cref="Reaction.Unknown"/>.</summary>
    public string Trouble =>
        byMember?.Trouble
        ?? experiment.Members.Trouble
        ?? $"without the change, {(byMember?.Run ?? Whole).DescribeTrouble()}";

    private TrialResult Whole => field ??= experiment.Run(Variant.PuttingBack(title, files));

    private bool HasScripts =>
        files.Exists(file =>
            experiment.Members.Sources.TryGetValue(file.Path, out var source) && !source.After.IsCompiled
        );

    /// <summary>The new and edited tests that a crash kept from ending.</summary>
    private List<TestBody> CrashSuspects =>
        field ??= [
            .. experiment
                .Passing.Where(name => !Whole.Ran(name))
                .SelectMany(experiment.Tests.Now.Find)
                .Where(experiment.Tests.NewOrEdited.Contains)
                .Distinct(),
        ];

    /// <summary>Whether a crash counts as noticing, though it may name no test.</summary>
    public bool IsNoticedByCrash() =>
        Crashes && (CrashSuspects.Count == 0 || CrashSuspects.Exists(experiment.Tests.Now.Asserts));

    /// <param name="name">A test that passes with the work in place.</param>
    public Reaction ReactionOf(string name)
    {
        var whole = ReactionToWholeFiles(name);
        if (Crashes || (whole != Reaction.Unknown && !MayBeMisled(name)))
        {
            return whole;
        }

        var reaction = ReactionByMember(name);
        return reaction == Reaction.Unknown && whole == Reaction.Unmoved ? whole : reaction;
    }

    /// <summary>What whole files alone show, where that is certain.</summary>
    public bool IsNoticedWithWholeFiles(string name) =>
        !MayBeMisled(name) && Whole.Failed.Contains(name) && ReactionToWholeFiles(name) == Reaction.Noticed;

    private Reaction ReactionToWholeFiles(string name)
    {
        if (Crashes && !Whole.Ran(name))
        {
            var isTheCause = CrashSuspects is [var only] && experiment.Tests.Now.Find(name).Contains(only);
            return isTheCause ? experiment.ReactionToFailure(name, message: "") : Reaction.Unknown;
        }

        // With the base's code and the base's helpers, a test that passed then can only fail by chance.
        var reaction = experiment.ReactionIn(Whole, name);
        var isByChance =
            reaction > Reaction.Unknown
            && experiment.Tests.ChangedSupport.Count == 0
            && experiment.PassedUneditedAtBase(name);
        return isByChance ? Reaction.Unknown : reaction;
    }

    /// <summary>
    /// In a script, a missing name can fail an assertion or satisfy one. And a build leaves behind what it once made
    /// of a file that has been taken out.
    /// </summary>
    private bool MayBeMisled(string name)
    {
        if (!experiment.Tests.IsNewOrEdited(name) || !HasScripts)
        {
            return false;
        }

        var mayUseOldOutput =
            experiment.Work.IgnoredSource.Count + experiment.Plan.Builds.Count > 0
            && Whole.Passed.Contains(name)
            && files.Exists(file => file.Before is null);
        return mayUseOldOutput
            || experiment.Tests.Now.Find(name).Exists(test => test.Identifiers.Overlaps(experiment.Members.NewNames));
    }

    private Reaction ReactionByMember(string name)
    {
        byMember ??= TryByMember();
        if (byMember.Run is not { } run)
        {
            return Reaction.Unknown;
        }

        var reaction = experiment.ReactionIn(run, name);
        return reaction == Reaction.Unmoved && byMember.Trouble is not null ? Reaction.Unknown : reaction;
    }

    private Attempt TryByMember()
    {
        var members = experiment.Members;
        if (!files.Exists(file => members.Sources.ContainsKey(file.Path)))
        {
            return new Attempt(Run: null, Trouble: null);
        }

        var all = experiment.Variants.TakingOut($"{title}, by member", files);
        var run = experiment.Run(all);
        var keptNew = files.Find(file =>
            file.Before is null && FileRoles.IsSource(file.Path) && !members.Sources.ContainsKey(file.Path)
        );
        var trouble = keptNew is null ? null : members.Trouble;

        // New tests may also need a new resource, constant or base type.
        var onlyBodies = experiment.Variants.TakingOut(
            $"{title}, only the bodies",
            members.In(files).FindAll(change => change.New?.IsFunction == true)
        );
        if (run.Ending == TrialEnding.Broken && !onlyBodies.HasSameFiles(all))
        {
            run = experiment.Run(onlyBodies);
            var keepsMore =
                files.Exists(file => !members.Sources.ContainsKey(file.Path))
                || members.In(files).Exists(change => change is { IsEdited: true, New.IsFunction: false });
            trouble =
                keepsMore && run.Ending != TrialEnding.Broken
                    ? "only a part of the change could be taken out"
                    : trouble;
        }

        var broken = experiment.Passing.Where(run.Failed.Contains).Where(experiment.PassedUneditedAtBase).ToList();
        if (broken.Count > 0)
        {
            return new Attempt(
                Run: null,
                $"taking the change out by member also broke old tests: {Words.CommaList(broken, 3)}"
            );
        }

        return new Attempt(run, trouble);
    }

    /// <param name="Run">Null if it shows nothing.</param>
    /// <param name="Trouble">Set if it shows nothing, or if some of the change stayed in.</param>
    private sealed record Attempt(TrialResult? Run, string? Trouble);
}
