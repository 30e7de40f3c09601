namespace SpecFlowAgent.Core.Archives.Export;

/// <summary>Where a secret, an e-mail address or a home path was found. <c>Kind</c> says which, for people.</summary>
internal sealed record PrivateDataHit(string File, int Line, string Kind);
