namespace SpecFlowAgent.Core.Evidence.Tracing;

/// <summary>A test in a source file. <c>Owner</c> is its class, where it has one.</summary>
internal sealed record TestDeclaration(string File, int Line, string Name, string? Owner, bool IsSkipped);
