using SpecFlowAgent.Core.Evidence.Proof.Changes;
using SpecFlowAgent.Core.Evidence.Proof.Copies;
using SpecFlowAgent.Core.Evidence.Proof.Members;

namespace SpecFlowAgent.Core.Evidence.Proof.Trials;

/// <summary>
/// Whether tests hold some files' changed members: whether they fail when those do nothing. Edited and new members
/// are emptied apart, or tests of the old ones would answer for new code that nothing calls.
/// </summary>
internal sealed class Holding
{
    private readonly Experiment experiment;
    private readonly List<Group> groups = [];

    public Holding(Experiment experiment, List<ChangedFile> files)
    {
        this.experiment = experiment;
        var functions = experiment.Members.In(files).Where(change => change.New?.IsFunction == true);
        foreach (var changes in functions.GroupBy(change => change.IsAdded).OrderBy(group => group.Key))
        {
            var members = changes.Select(change => change.New).OfType<Member>().ToList();
            var title = $"the {(changes.Key ? "new" : "changed")} members emptied{experiment.DescribePart(files)}";
            groups.Add(new Group(members, new(() => experiment.Run(experiment.Variants.Emptying(title, members)))));
        }
    }

    public bool HasNothingToEmpty => groups.Count == 0;

    /// <summary>Why some reaction is <see cref="Reaction.Unknown"/>.</summary>
    public string Trouble => $"with the members emptied, {WorstRun?.DescribeTrouble()}";

    private TrialResult? WorstRun => groups.Select(group => group.Run.Value).MinBy(run => run.Passed.Count);

    /// <summary>The strongest reaction of a test to any of the members.</summary>
    public Reaction ReactionOf(string name)
    {
        var strongest = Reaction.Unmoved;
        foreach (var group in groups.TakeWhile(_ => strongest != Reaction.Noticed))
        {
            var reaction = experiment.ReactionIn(group.Run.Value, name);
            strongest = reaction > strongest ? reaction : strongest;
        }

        return strongest;
    }

    /// <summary>The first members that no test is seen to hold, with the strongest reaction to them.</summary>
    public (List<Member> Members, Reaction Reaction)? FindUnheld()
    {
        foreach (var (members, run) in groups)
        {
            var reaction = experiment.Passing.Max(name => experiment.ReactionIn(run.Value, name));
            if (reaction != Reaction.Noticed && !experiment.IsNewCrash(run.Value))
            {
                return (members, reaction);
            }
        }

        return null;
    }

    private sealed record Group(List<Member> Members, Lazy<TrialResult> Run);
}
