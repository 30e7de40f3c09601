using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Workflow.Validation.Rules;

/// <summary>The lines that the session added are ASCII. It only warns, unless <c>ascii_source</c> is set.</summary>
internal sealed class SourceAsciiRule : ValidationRule
{
    public override string Name => "source-ascii";

    public override bool IsWaivable => true;

    public override RuleResult Evaluate(ValidationFacts facts)
    {
        var config = facts.Project.Config;
        var faults = facts
            .AddedMarkedLines.Where(line => !AsciiText.IsAscii(line.Text))
            .Select(line => $"{line.Path}:{line.Line}")
            .Select(place => new RuleFault(place, $"{place} has non-ASCII text."))
            .ToList();
        var allowsAnyScript = !config.WantsAscii && !config.AsciiSource;
        if (faults.Count == 0 || allowsAnyScript)
        {
            return Pass("No added line needs attention.");
        }

        const string Fix = "Use ASCII or an escape sequence.";
        return config.AsciiSource ? Fail(faults, Fix) : Warn(faults, Fix);
    }
}
