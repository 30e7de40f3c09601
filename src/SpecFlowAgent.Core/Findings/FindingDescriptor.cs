namespace SpecFlowAgent.Core.Findings;

internal sealed record FindingDescriptor(Severity Severity, string Meaning);
