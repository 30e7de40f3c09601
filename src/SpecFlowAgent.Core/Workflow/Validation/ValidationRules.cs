using SpecFlowAgent.Core.Workflow.Validation.Rules;
using SpecFlowAgent.Core.Workflow.Validation.Rules.Proof;

namespace SpecFlowAgent.Core.Workflow.Validation;

/// <summary>Every rule of <c>spec validate</c>, in the order of the report.</summary>
internal static class ValidationRules
{
    public static IReadOnlyList<ValidationRule> All { get; } =
    [
        new TasksRule(),
        new EvidenceRule(),
        new DeliverablesRule(),
        new EncodingRule(),
        new NoGatesRule(),
        new GatesRule(),
        new KnownFailuresRule(),
        new SettledRule(),
        new NoTestsRule(),
        new UngatedTestsRule(),
        new TestCountRule(),
        new GateChangedRule(),
        new TaskDeletedRule(),
        new CheckChangedRule(),
        new UnplannedFilesRule(),
        new FilesOverlapRule(),
        new OutsidePackageRule(),
        new NewPackagesRule(),
        new SourceAsciiRule(),
        new UnfinishedCodeRule(),
        new RequirementsRule(),
        new ProofLoweredRule(),
        new ProofRule(),
        new ProofReviewRule(),
    ];
}
