namespace SpecFlowAgent.Core.Evidence.Tracing;

/// <summary>A task and its session, by their ids, as <c>spec trace</c> lists it.</summary>
internal sealed record TaskReference(string Session, string Id);
