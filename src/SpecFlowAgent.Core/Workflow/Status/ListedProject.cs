namespace SpecFlowAgent.Core.Workflow.Status;

/// <summary>A .NET project that a solution lists, in <c>spec analyze</c>. It has not been evaluated.</summary>
internal sealed record ListedProject(string Name, string Path);
