namespace SpecFlowAgent.Core.Toolchains.DotNet.Evaluation;

/// <summary>Where the element that sets an MSBuild property starts. Lines and columns count from 1.</summary>
internal sealed record PropertyLocation(string File, int Line, int Column);
