using SpecFlowAgent.Core.Evidence.Proof.Changes;
using SpecFlowAgent.Core.Evidence.Proof.Copies;
using SpecFlowAgent.Core.Evidence.Proof.TestCode;

namespace SpecFlowAgent.Core.Evidence.Proof.Trials;

/// <summary>
/// How the tests react when some files' change is taken out: first by putting the files back whole, and then, for
/// tests that need the new names, member by member.
/// </summary>
internal sealed class TakeOut(Experiment experiment, List<ChangedFile> files)
{
    private readonly Variant wholeFiles = WholeFiles(experiment, files);
    private MemberAttempt? byMember;
    private bool? mayNotFitManifest;

    public Holding Holding => field ??= new Holding(experiment, files);

    public bool Crashes => experiment.IsNewCrash(Whole);

    /// <summary>Why some reaction is <see cref="Reaction.Unknown"/>.</summary>
    public string Trouble =>
        byMember?.Trouble
        ?? experiment.Members.Trouble
        ?? $"without the change, {(byMember?.Run ?? Whole).DescribeTrouble()}";

    private TrialResult Whole => field ??= RunWholeFiles();

    private bool HasScripts =>
        files.Exists(file =>
            experiment.Members.Sources.TryGetValue(file.Path, out var source) && !source.After.IsCompiled
        );

    /// <summary>
    /// Old files may not load under a new manifest, and a test that starts them as a program then just fails.
    /// </summary>
    private bool MayNotFitManifest =>
        mayNotFitManifest ??=
            HasScripts
            && !Crashes
            && experiment.Work.HasManifest
            && experiment.Passing.Exists(name => !Whole.Ran(name) && !experiment.Tests.IsNewOrEdited(name));

    /// <summary>The new and edited tests that a crash kept from ending.</summary>
    private List<TestBody> CrashSuspects =>
        field ??= [
            .. experiment
                .Passing.Where(name => !Whole.Ran(name))
                .SelectMany(experiment.Tests.Now.Find)
                .Where(experiment.Tests.NewOrEdited.Contains)
                .Distinct(),
        ];

    public static Variant WholeFiles(Experiment experiment, List<ChangedFile> files) =>
        Variant.PuttingBack($"the change taken out{experiment.DescribePart(files)}", files) with
        {
            KeepsCompileError = true,
        };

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

    /// <summary>A new setting, such as a check for overflow, may break the old code. It then goes back too.</summary>
    private TrialResult RunWholeFiles()
    {
        var run = experiment.RunSteadily(wholeFiles);
        var manifests = experiment.Work.WithRole(FileRole.Manifest).Except(files).ToList();
        var isWholeProduct = files.Count == experiment.Product.Count;
        if (manifests.Count == 0 || !isWholeProduct || experiment.OldTestsBrokenIn(run).Count == 0)
        {
            return run;
        }

        var variant = Variant.PuttingBack($"{wholeFiles.Title}, with its manifests", [.. files, .. manifests]);
        var withManifests = experiment.RunSteadily(variant);
        var isSound =
            experiment.Passing.TrueForAll(withManifests.Ran) && experiment.OldTestsBrokenIn(withManifests).Count == 0;
        return isSound ? withManifests : run;
    }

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
        return isByChance || (reaction > Reaction.Unknown && MayNotFitManifest) ? Reaction.Unknown : reaction;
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
            || experiment.Tests.Now.Find(name).Exists(test => test.Uses.Overlaps(experiment.Members.NewNames));
    }

    private Reaction ReactionByMember(string name)
    {
        byMember ??= new MemberTakeOut(experiment, files, wholeFiles.Title).Run();
        if (byMember.Run is not { } run)
        {
            return Reaction.Unknown;
        }

        var reaction = experiment.ReactionIn(run, name);
        return reaction == Reaction.Unmoved && byMember.Trouble is not null ? Reaction.Unknown : reaction;
    }
}
