using SpecFlowAgent.Core.Evidence.Proof.Copies;
using SpecFlowAgent.Core.Evidence.Proof.Trials;

namespace SpecFlowAgent.Core.Evidence.Proof.Judges;

/// <summary>Finds a new test that asks for the very change which breaks an old one.</summary>
/// <param name="experiment">The runs.</param>
/// <param name="oldTests">The variant with the base's tests.</param>
internal sealed class Pinning(Experiment experiment, Variant oldTests)
{
    private const int MaxParts = 12;

    private List<string> NewTests =>
        field ??= experiment.Passing.FindAll(name =>
            experiment.Tests.IsNewOrEdited(name) || !experiment.Base.Ran(name)
        );

    /// <summary>Null if there is none.</summary>
    public string? FindPinningTest(string oldTest)
    {
        var takeOut = experiment.TakeOutOf(experiment.Product);
        if (
            experiment.Product.Count == 0
            || NewTests.Find(name => takeOut.ReactionOf(name) == Reaction.Noticed) is not { } noticing
        )
        {
            return null;
        }

        foreach (var part in Parts().Take(MaxParts))
        {
            var withOldTests = part.Over(oldTests) with { Title = $"the base's tests with {part.Title}" };
            if (experiment.Run(withOldTests).Passed.Contains(oldTest))
            {
                var run = experiment.Run(part);
                return NewTests.Find(name => experiment.ReactionIn(run, name) == Reaction.Noticed);
            }
        }

        // No one part is to blame, so the change counts as a whole.
        return noticing;
    }

    /// <summary>Each edited member put back alone, then each file.</summary>
    private IEnumerable<Variant> Parts()
    {
        foreach (var change in experiment.Members.In(experiment.Product).Where(change => change.IsEdited))
        {
            yield return experiment.Variants.TakingOut($"{change.New?.Name} put back", [change]);
        }

        foreach (var file in experiment.Product.Where(file => file.Before is not null))
        {
            yield return Variant.PuttingBack($"{file.Path} put back", [file]);
        }
    }
}
