namespace SpecFlowAgent.Core.Evidence.Tracing;

internal sealed record TaskReference(string Session, string Id);
