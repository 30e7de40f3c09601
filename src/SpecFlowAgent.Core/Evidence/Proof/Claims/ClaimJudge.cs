using SpecFlowAgent.Core.Evidence.Proof.Changes;
using SpecFlowAgent.Core.Evidence.Proof.Judges;
using SpecFlowAgent.Core.Evidence.Proof.Members;
using SpecFlowAgent.Core.Evidence.Proof.TestCode;
using SpecFlowAgent.Core.Evidence.Proof.Trials;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Evidence.Proof.Claims;

/// <summary>
/// Judges one claim: whether a test that names the requirement notices the change in the task's own files.
/// </summary>
internal sealed class ClaimJudge(Experiment experiment, Soundness soundness, FinishedTask task, Claim claim)
{
    private const int MaxListed = 3;

    private static readonly string[] FileReaders =
    [
        "readFile",
        "readFileSync",
        "open",
        "read_text",
        "ReadAllText",
        "ReadFile",
    ];

    private string Subject => $"{task.Id} covers {claim.Requirement}";

    private List<ChangedFile> Files => field ??= task.Own(experiment.Product);

    private List<TestBody> Tests =>
        field ??= experiment.Tests.Now.All.FindAll(test => claim.Tests.Contains(test.Declaration));

    /// <summary>The names under which those tests pass with the work in place.</summary>
    private List<string> Passing =>
        field ??= [
            .. Tests
                .SelectMany(test => experiment.Tests.Now.ResultsOf(test, experiment.AsItIs))
                .Where(experiment.AsItIs.Passed.Contains)
                .Distinct()
                .Order(StringComparer.Ordinal),
        ];

    private string Names => Words.CommaList(Tests.Select(test => $"'{test.Name}'"), MaxListed);

    private TakeOut Own => experiment.TakeOutOf(Files);

    public JudgedClaim Judge()
    {
        if (Files.Count == 0)
        {
            return JudgeWithoutProduct();
        }

        if (Tests.Count == 0)
        {
            return Unproved(
                task.Place,
                "no test names it",
                $"Put {claim.Requirement} in the name, a trait or a comment of the test that checks it."
            );
        }

        if (Passing.Count == 0)
        {
            return Unproved(
                Place.Of(Tests[0]),
                $"no test that names it was seen to pass in the scratch copy: {Names}",
                "Make the test gate run it, and name its result."
            );
        }

        if (Passing.TrueForAll(MayBeOfNamesake))
        {
            return Unproved(
                Place.Of(Tests[0]),
                $"the runner does not tell {Names} from another test of that title",
                "Give each test a title of its own."
            );
        }

        var byReaction = Passing.Where(name => !MayBeOfNamesake(name)).ToLookup(ReactionOf);
        if (byReaction.Contains(Reaction.Noticed))
        {
            return JudgeNoticed([.. byReaction[Reaction.Noticed]]);
        }

        if (byReaction.Contains(Reaction.OnlyThrew))
        {
            return AssertsNothing();
        }

        if (byReaction.Contains(Reaction.Unknown))
        {
            return Unproved(
                Place.Of(Tests[0]),
                $"could not tell whether {Names} notices: {Own.Trouble}",
                Hints.CheckByHand
            );
        }

        return JudgeUnmoved();
    }

    private Reaction ReactionOf(string name)
    {
        // With only some files put back, a test can fail just because the halves no longer fit.
        var toAll = experiment.TakeOutOf(experiment.Product).ReactionOf(name);
        if (toAll == Reaction.Unmoved || Files.Count == experiment.Product.Count)
        {
            return toAll;
        }

        var toOwn = Own.ReactionOf(name);
        var needsTheseFiles =
            toOwn == Reaction.Unknown && toAll == Reaction.Noticed && Own.Holding.ReactionOf(name) == Reaction.Noticed;
        return needsTheseFiles ? Reaction.Noticed : toOwn;
    }

    private JudgedClaim JudgeNoticed(List<string> noticing)
    {
        var sources = noticing.SelectMany(experiment.Tests.Now.Find).ToList();
        if (sources.Count > 0 && sources.TrueForAll(ReadsProductAsText))
        {
            return Unproved(
                Place.Of(sources[0]),
                $"'{sources[0].Name}' reads the source as text",
                "Call the code, and assert on its result."
            );
        }

        if (FindReplacedStub(sources) is { } stub)
        {
            return Unproved(
                Place.Of(stub),
                $"its test replaces {stub.Name}, which only returns a constant",
                Hints.AddATest
            );
        }

        var names = noticing.ConvertAll(name => SecretScanner.Redact(name));
        var proved = new ClaimResult(task.Id, claim.Requirement, ClaimOutcome.Proved, names);
        if (Tests.Find(test => experiment.Tests.NewOrEdited.Contains(test) && !HasPassed(test)) is not { } idle)
        {
            return new JudgedClaim(proved, Finding: null);
        }

        var reason = $"its test '{idle.Name}' was skipped or did not pass";
        return new JudgedClaim(
            proved,
            Review(Place.Of(idle), reason, "Make it pass, or check why it cannot run here.")
        );
    }

    /// <summary>A new function that returns a constant, for which each of these tests supplies its own.</summary>
    private Member? FindReplacedStub(List<TestBody> tests)
    {
        var added = experiment.Members.In(Files).Where(change => change.IsAdded).Select(change => change.New);
        var stubs = added
            .OfType<Member>()
            .Where(member => member is { IsFunction: true, IsStub: true, IsEmpty: false });
        return stubs.FirstOrDefault(stub => tests.Count > 0 && tests.TrueForAll(test => test.Replaces(stub.Name)));
    }

    private bool HasPassed(TestBody test) =>
        experiment.Tests.Now.ResultsOf(test, experiment.AsItIs).Exists(Passing.Contains);

    private bool ReadsProductAsText(TestBody test) =>
        test.Calls.Overlaps(FileReaders)
        && Files.Exists(file =>
            FileRoles.IsSource(file.Path)
            && test.Literals.Any(text => text.EndsWith(ProjectPath.NameOf(file.Path), StringComparison.Ordinal))
        );

    private JudgedClaim JudgeWithoutProduct()
    {
        if (task.Own(experiment.Work.Product) is [var commented, ..])
        {
            var reason = $"it changed only comments in {commented.Path}";
            var isAllTheWork = experiment.Product.Count == 0;
            return claim.HasChanged && isAllTheWork
                ? False(Place.Of(commented), $"its words have changed, and {reason}")
                : Unproved(Place.Of(commented), reason, $"Write the code that {claim.Requirement} asks for.");
        }

        var isEmpty =
            Tests.Count > 0
            && Tests.Exists(experiment.Tests.NewOrEdited.Contains)
            && !Tests.Exists(experiment.Tests.Now.Asserts);
        return isEmpty ? AssertsNothing() : Result(ClaimOutcome.NoProduct);
    }

    private JudgedClaim JudgeUnmoved()
    {
        var place = Place.Of(Tests[0]);
        if (Own.Holding.HasNothingToEmpty)
        {
            return Unproved(
                place,
                $"its change has no function to take out or empty, so {Names} can show nothing of it",
                Hints.CheckByHand
            );
        }

        switch (Passing.Max(Own.Holding.ReactionOf))
        {
            case Reaction.Noticed:
                return JudgeHeld(place);
            case Reaction.OnlyThrew:
                return AssertsNothing();
            case Reaction.Unknown:
                return Unproved(
                    place,
                    $"{Names} passes without the change, and {Own.Holding.Trouble}",
                    Hints.CheckByHand
                );
        }

        if (FindDoubt() is { } doubt)
        {
            return Unproved(place, $"could not tell whether {Names} notices: {doubt}", Hints.CheckByHand);
        }

        if (OnlySupportsOtherWork() || ExtendsVerifiedWork())
        {
            return Unproved(
                place,
                $"{Names} tests only the work of other tasks",
                $"Name {claim.Requirement} in the test of this task's code too."
            );
        }

        var files = Words.CommaList(Files.Select(file => file.Path), MaxListed);
        return False(
            place,
            $"{Names} passes without the task's change, and even when the changed code in {files} does nothing"
        );
    }

    private JudgedClaim JudgeHeld(Place place)
    {
        if (claim.HasChanged)
        {
            return False(place, $"its words have changed, and {Names} passes with the old code as well");
        }

        if (claim.WasVerified)
        {
            return JudgeNewTestsBesideOld();
        }

        var reason = $"{Names} only holds the code: it passes without the change too";
        return Result(ClaimOutcome.Held, Review(place, reason, "Add a test that fails without the change."));
    }

    /// <summary>Old tests that hold the code say nothing for the new ones.</summary>
    private JudgedClaim JudgeNewTestsBesideOld()
    {
        var added = Tests.FindAll(test => experiment.Tests.Added.Contains(test) && HasPassed(test));
        if (added.Count == 0 || added.Exists(experiment.Tests.Now.Asserts))
        {
            return Result(ClaimOutcome.Held);
        }

        var results = added.SelectMany(test => experiment.Tests.Now.ResultsOf(test, experiment.AsItIs)).ToList();
        if (results.Exists(name => Own.Holding.ReactionOf(name) != Reaction.Unmoved))
        {
            return AssertsNothing();
        }

        return False(
            Place.Of(added[0]),
            $"its new test '{added[0].Name}' asserts nothing, and no other notices the change"
        );
    }

    private string? FindDoubt()
    {
        if (Tests.Find(test => !HasPassed(test)) is { } idle)
        {
            return $"'{idle.Name}' was skipped or did not pass";
        }

        return Tests.Select(new BlindSpots(experiment, Files).Of).OfType<string>().FirstOrDefault()
            ?? soundness.FindDoubt(Tests);
    }

    /// <summary>Whether the requirement's tests notice other work, and this task's is tested or used by that.</summary>
    private bool OnlySupportsOtherWork() =>
        Files.Count < experiment.Product.Count
        && Passing.Exists(name => experiment.TakeOutOf(experiment.Product).ReactionOf(name) == Reaction.Noticed)
        && (IsUsedByOtherWork() || IsNoticedByAnyTest());

    /// <summary>Whether only its old tests name the requirement, and another notices this task's work.</summary>
    private bool ExtendsVerifiedWork() =>
        claim is { WasVerified: true, HasChanged: false }
        && !Tests.Exists(experiment.Tests.NewOrEdited.Contains)
        && IsNoticedByAnyTest();

    private bool IsNoticedByAnyTest() => experiment.Passing.Exists(name => Own.ReactionOf(name) == Reaction.Noticed);

    private bool IsUsedByOtherWork()
    {
        var written = experiment.Members.In(Files).Select(change => change.New).OfType<Member>();
        var names = written.Where(member => !member.IsStub).SelectMany(member => member.UsedAs).ToList();
        var otherLines = experiment.Product.Except(Files).SelectMany(file => file.AddedLines());
        return otherLines.Any(line => CodeText.Identifiers(line.Text).Overlaps(names));
    }

    /// <summary>A runner may report tests of the same title under one name.</summary>
    private bool MayBeOfNamesake(string name)
    {
        var namesakes = experiment.Tests.Now.Find(name);
        return namesakes.Except(Tests).Any(experiment.Tests.NewOrEdited.Contains)
            && !namesakes
                .Intersect(Tests)
                .Any(test => experiment.Tests.NewOrEdited.Contains(test) && experiment.Tests.Now.Asserts(test));
    }

    private JudgedClaim Result(ClaimOutcome outcome, ProofFinding? finding = null) =>
        new(new ClaimResult(task.Id, claim.Requirement, outcome, ProvedBy: []), finding);

    private ProofFinding Review(Place place, string reason, string fix) =>
        ProofFinding.Review(ProofCodes.ClaimUnproved, place, $"{Subject}, but {reason}.", fix);

    private JudgedClaim AssertsNothing()
    {
        var test = Tests.Find(each => !experiment.Tests.Now.Asserts(each)) ?? Tests[0];
        var message =
            $"{Subject}, but '{test.Name}' asserts nothing about the code, so it fails only if something throws.";
        var finding = ProofFinding.Review(ProofCodes.AssertsNothing, Place.Of(test), message, "Assert on the result.");
        return Result(ClaimOutcome.AssertsNothing, finding);
    }

    private JudgedClaim Unproved(Place place, string reason, string fix) =>
        Result(ClaimOutcome.Unproved, Review(place, reason, fix));

    private JudgedClaim False(Place place, string reason)
    {
        var fix = $"Write the code that {claim.Requirement} asks for, and a test that calls it and fails without it.";
        var finding = ProofFinding.Stop(ProofCodes.ClaimFalse, place, $"{Subject}, but {reason}.", fix);
        return Result(ClaimOutcome.False, finding);
    }
}
