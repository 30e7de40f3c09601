namespace SpecFlowAgent.Core.Toolchains.DotNet.Evaluation;

internal sealed record PropertyLocation(string File, int Line, int Column);
