namespace SpecFlowAgent.Core.Archives.Export;

internal sealed record PrivateDataHit(string File, int Line, string Kind);
