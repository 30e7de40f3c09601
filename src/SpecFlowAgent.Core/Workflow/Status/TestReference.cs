namespace SpecFlowAgent.Core.Workflow.Status;

/// <summary>A test that names a requirement, in <c>spec trace</c>.</summary>
internal sealed record TestReference(string File, int Line, string Name);
