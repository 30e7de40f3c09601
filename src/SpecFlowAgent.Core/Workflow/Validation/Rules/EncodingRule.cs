using SpecFlowAgent.Core.Findings;
using SpecFlowAgent.Core.Findings.Rules;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Workflow.Validation.Rules;

/// <summary>
/// The session's <c>spec.md</c> and <c>tasks.md</c> are ASCII, unless the project allows other scripts.
/// </summary>
internal sealed class EncodingRule : ValidationRule
{
    public override string Name => "encoding";

    /// <summary>The tool writes a small task's list, where only the names of files can be in another script.</summary>
    public override bool AppliesTo(ValidationFacts facts) => !facts.Session.IsSmallQuickTask;

    public override RuleResult Evaluate(ValidationFacts facts)
    {
        var findings = FindNonAscii(facts.Project, facts.Session);
        if (findings.Count == 0)
        {
            return Pass(facts.Project.Config.WantsAscii ? "spec.md and tasks.md are ASCII." : "Any script is allowed.");
        }

        var faults = findings.ConvertAll(finding => new RuleFault(
            finding.File,
            $"{finding.File}:{finding.Line}: {finding.Message}"
        ));
        var isError = findings.Exists(finding => finding.Severity == Severity.Error);
        return isError ? Fail(faults, findings[0].Fix) : Warn(faults, findings[0].Fix);
    }

    /// <summary>These are errors, unless <c>config.json</c> gives them another severity.</summary>
    private static List<Finding> FindNonAscii(ProjectView project, Session session)
    {
        string[] paths = [session.SpecPath, session.TasksPath];
        var files = paths.Select(project.Files.Read).OfType<TextFile>();
        var errors = files
            .SelectMany(FileRules.CheckAscii)
            .Select(finding => finding with { Severity = Severity.Error });
        return SeverityPolicy.Apply(errors, project.Config, excuseAdopted: false);
    }
}
