namespace SpecFlowAgent.Core.Workflow.Sessions;

/// <summary>A session's file or submodule that its commit cannot take. <c>Why</c> also says what to do.</summary>
internal sealed record HeldBackPath(string Path, string Why);
