namespace SpecFlowAgent.Core.Findings;

/// <summary>What a finding code means, and its severity in a session that spec has run.</summary>
internal sealed record FindingDescriptor(Severity Severity, string Meaning);
