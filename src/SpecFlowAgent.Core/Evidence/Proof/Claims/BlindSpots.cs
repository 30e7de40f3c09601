using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Evidence.Proof.Changes;
using SpecFlowAgent.Core.Evidence.Proof.Members;
using SpecFlowAgent.Core.Evidence.Proof.TestCode;
using SpecFlowAgent.Core.Evidence.Proof.Trials;

namespace SpecFlowAgent.Core.Evidence.Proof.Claims;

/// <summary>Why an honest new test may pass both without a change and with its functions emptied.</summary>
internal sealed partial class BlindSpots(Experiment experiment, List<ChangedFile> files)
{
    private List<MemberChange> Changes => field ??= experiment.Members.In(files);

    private List<Member> Members => field ??= [.. Changes.Select(change => change.New).OfType<Member>()];

    /// <summary>Null if it has no such excuse.</summary>
    public string? Of(TestBody test)
    {
        var suite = experiment.Tests.Now;
        var productNames = Members.SelectMany(member => member.UsedAs);
        var hasOwnCopy = suite.Files[test.File].DeclaredNames().Intersect(productNames).Any(test.Calls.Contains);
        if (!experiment.Tests.NewOrEdited.Contains(test) || !suite.Asserts(test) || hasOwnCopy)
        {
            return null;
        }

        var added = Changes.Where(change => change.IsAdded).Select(change => change.New).OfType<Member>();
        if (added.FirstOrDefault(member => !member.IsFunction && test.Uses.Contains(member.Name)) is { } value)
        {
            return $"it uses {value.Name}, which cannot be taken out";
        }

        // "A guest may not delete" is an honest test of real code, though an empty body says no as well.
        if (test.ExpectsDefault && Members.Exists(member => member is { IsFunction: true, IsStub: false }))
        {
            return $"'{test.Name}' expects only what an empty body returns too";
        }

        if (
            Members.Find(member => BaseCallWithArguments().IsMatch(member.Declaration.Emptied ?? "")) is { } constructor
        )
        {
            return $"the call of the base constructor in {constructor.File.Path} cannot be taken out";
        }

        return files.Find(experiment.Members.ChangesLooseStatements) is { } script
            ? $"{script.Path} has new code outside its functions, which cannot be taken out"
            : null;
    }

    [GeneratedRegex(@"(:\s*(base|this)|\bsuper|\.__init__)\s*\((?!\))")]
    private static partial Regex BaseCallWithArguments();
}
