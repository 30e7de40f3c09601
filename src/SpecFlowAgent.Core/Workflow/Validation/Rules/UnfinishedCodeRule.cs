using SpecFlowAgent.Core.Evidence;

namespace SpecFlowAgent.Core.Workflow.Validation.Rules;

/// <summary>Warns of added lines that mark the code as unfinished.</summary>
internal sealed class UnfinishedCodeRule : ValidationRule
{
    public override string Name => "unfinished-code";

    public override RuleResult Evaluate(ValidationFacts facts)
    {
        var faults = new List<RuleFault>();
        foreach (var line in facts.AddedMarkedLines.Where(line => MarkedLine.IsUnfinished(line.Path, line.Text)))
        {
            var place = $"{line.Path}:{line.Line}";
            var mark = line.Text.Contains("TODO", StringComparison.Ordinal) ? "a TODO" : "NotImplementedException";
            faults.Add(new RuleFault(place, $"{place} has {mark}."));
        }

        if (faults.Count > 0)
        {
            return Warn(faults, "Finish it, or plan it with `spec task add TEXT`.");
        }

        return Pass("No added line is marked as unfinished.");
    }
}
