using SpecFlowAgent.Core.Evidence.Proof.TestCode;
using SpecFlowAgent.Core.Evidence.Proof.Trials;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Evidence.Proof.Judges;

/// <summary>Judges whether any test notices the product's change as a whole.</summary>
internal sealed class NoticeJudge(Experiment experiment, Soundness soundness)
{
    private const int MaxListed = 3;

    private TakeOut TakeOut => experiment.TakeOutOf(experiment.Product);

    private Place FirstChange =>
        Place.Of(experiment.Product.Find(file => file.After is not null) ?? experiment.Product[0]);

    public static ProofResult NoticedBy(List<string> tests) =>
        new()
        {
            Noticed = true,
            TestsThatNoticed = tests.ConvertAll(name => SecretScanner.Redact(name)),
            Summary = $"{Words.Quantity(tests.Count, "test")} noticed the change.",
        };

    public static ProofResult CouldNotTell(Place place, string reason, string fix) =>
        new()
        {
            Summary = "Could not tell whether the tests notice the change.",
            Findings =
            [
                ProofFinding.Review(ProofCodes.CouldNotTell, place, $"Could not tell: {reason.TrimEnd('.')}.", fix),
            ],
        };

    public ProofResult Judge()
    {
        var byReaction = experiment.Passing.ToLookup(TakeOut.ReactionOf);
        if (byReaction.Contains(Reaction.Noticed))
        {
            return NoticedBy([.. byReaction[Reaction.Noticed]]);
        }

        if (TakeOut.IsNoticedByCrash())
        {
            return new ProofResult { Noticed = true, Summary = "Without the change, the tests crash or do not end." };
        }

        if (byReaction[Reaction.OnlyThrew].FirstOrDefault() is { } thrower)
        {
            var message = $"'{thrower}' fails without the change only because something throws; it asserts nothing.";
            return NotNoticed(ProofCodes.AssertsNothing, experiment.PlaceOf(thrower), message, "Assert on the result.");
        }

        if (byReaction.Contains(Reaction.Unknown))
        {
            return CouldNotTell(FirstChange, TakeOut.Trouble, Hints.CheckByHand);
        }

        if (experiment.Members.OnlyRemove(experiment.Product))
        {
            return new ProofResult { Summary = "The work only removes code, and the tests pass without it." };
        }

        return JudgeHolding();
    }

    private static ProofResult NotNoticed(string code, Place place, string message, string fix) =>
        new()
        {
            Noticed = false,
            Summary = "No test noticed the change.",
            Findings = [ProofFinding.Review(code, place, message, fix)],
        };

    private static ProofResult DidNotRun(TestBody test) =>
        CouldNotTell(
            Place.Of(test),
            $"'{test.Name}' was skipped or did not pass, and no other test noticed",
            "Run the proof where that test runs."
        );

    private ProofResult JudgeHolding()
    {
        var unheld = TakeOut.Holding.FindUnheld();
        if (unheld is null && !TakeOut.Holding.HasNothingToEmpty)
        {
            return JudgeHeld();
        }

        if (FindNewTestThatDidNotPass() is { } idle)
        {
            return DidNotRun(idle);
        }

        if (soundness.FindDoubt([.. experiment.Tests.NewOrEdited]) is { } doubt)
        {
            return CouldNotTell(FirstChange, doubt, Hints.CheckByHand);
        }

        if (unheld is not var (members, reaction))
        {
            return NotNoticed(
                ProofCodes.NotNoticed,
                FirstChange,
                "Every test passes without this change.",
                "Add a test for it, or check it by hand."
            );
        }

        var names = Words.CommaList(members.Select(member => member.Name).Distinct(), MaxListed);
        var message = reaction switch
        {
            Reaction.Unknown => $"Every test passes without the change, "
                + $"and it is not known if any runs {names}: {TakeOut.Holding.Trouble}.",
            Reaction.OnlyThrew => $"Every test passes without the change. Those that run {names} assert nothing.",
            _ => $"Every test passes without the change, and even with {names} doing nothing.",
        };
        return NotNoticed(ProofCodes.NotNoticed, Place.Of(members[0]), message, Hints.AddATest);
    }

    private ProofResult JudgeHeld()
    {
        const string Held = "Tests hold the code but cannot tell new from old.";
        var tests = experiment.Tests;
        var merged = tests.Removed.FindAll(old =>
            old.LivesOnIn(tests.Added, experiment.Members.RemovedNames, tests.NewSupport)
        );
        var added = tests.Added.FindAll(test =>
            !merged.Exists(old =>
                old.Literals.Count == 0
                || old.Literals.Overlaps(test.Literals)
                || old.Calls.Count(test.Calls.Contains) > 1
            )
        );
        if (added.Count == 0)
        {
            return new ProofResult { Noticed = false, Summary = Held };
        }

        if (FindNewTestThatDidNotPass() is { } idle)
        {
            return DidNotRun(idle);
        }

        // Old tests may hold the copy's code while the new ones run the original's.
        if (soundness.FindDoubt(added) is { } doubt)
        {
            return CouldNotTell(FirstChange, doubt, Hints.CheckByHand);
        }

        var names = Words.CommaList(added.Select(test => test.Name), MaxListed);
        var message = $"The new tests pass without the change too: {names}.";
        var fix = "If the change is meant to alter behaviour, add a test that fails without it.";
        return NotNoticed(ProofCodes.OnlyHeld, Place.Of(added[0]), message, fix) with { Summary = Held };
    }

    private TestBody? FindNewTestThatDidNotPass() =>
        experiment.Tests.Added.Find(test =>
            !experiment.Tests.Now.ResultsOf(test, experiment.AsItIs).Exists(experiment.AsItIs.Passed.Contains)
        );
}
