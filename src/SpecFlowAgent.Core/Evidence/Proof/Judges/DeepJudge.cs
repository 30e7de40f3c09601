using SpecFlowAgent.Core.Evidence.Proof.Members;
using SpecFlowAgent.Core.Evidence.Proof.Trials;
using SpecFlowAgent.Core.Toolchains.Declarations;

namespace SpecFlowAgent.Core.Evidence.Proof.Judges;

/// <summary>Takes out each changed member alone, and lists those that no test notices.</summary>
internal sealed class DeepJudge(Experiment experiment)
{
    private const int MaxMembers = 50;

    public List<ProofFinding> Judge()
    {
        var changes = experiment.Members.In(experiment.Product).FindAll(CanBeTakenOut);
        var findings = changes.Take(MaxMembers).Select(JudgeMember).OfType<ProofFinding>().ToList();
        if (changes.Count > MaxMembers)
        {
            var message = $"Only the first {MaxMembers} of {changes.Count} changed members were taken out alone.";
            findings.Add(
                ProofFinding.Review(
                    ProofCodes.CouldNotTell,
                    Place.Nowhere,
                    message,
                    "Prove a smaller change, with `--base`."
                )
            );
        }

        if (experiment.Members.Trouble is { } trouble)
        {
            findings.Add(
                ProofFinding.Review(
                    ProofCodes.CouldNotTell,
                    Place.Nowhere,
                    $"Not every member was taken out alone: {trouble}.",
                    Hints.CheckByHand
                )
            );
        }

        return findings;
    }

    private static bool CanBeTakenOut(MemberChange change) =>
        change is { IsAdded: true, New.IsFunction: true }
        || (
            change is { IsEdited: true, New.Kind: not DeclarationKind.Type }
            && (change.New.IsFunction || !change.ChangesSignature)
            && change.Old?.BodyCode != change.New.BodyCode
        );

    private ProofFinding? JudgeMember(MemberChange change)
    {
        if (change.New is not { } member)
        {
            return null;
        }

        var run = experiment.Run(experiment.Variants.TakingOut($"{member.Name} taken out alone", [change]));
        var reaction = experiment.Passing.Max(name => experiment.ReactionIn(run, name));
        if (reaction == Reaction.Noticed || experiment.IsNewCrash(run))
        {
            return null;
        }

        if (reaction == Reaction.Unknown)
        {
            var message = $"Could not tell whether a test notices {member.Name}: {run.DescribeTrouble()}.";
            return ProofFinding.Review(ProofCodes.CouldNotTell, Place.Of(member), message, Hints.CheckByHand);
        }

        return ProofFinding.Review(
            ProofCodes.MemberNotNoticed,
            Place.Of(member),
            $"No test notices the change to {member.Name}.",
            Hints.AddATest
        );
    }
}
