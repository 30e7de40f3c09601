namespace SpecFlowAgent.Core.Archives;

/// <summary>A file as an archive's manifest lists it. <c>Path</c> is its name in the ZIP.</summary>
internal sealed record ArchivedFile(string Path, int Size, string Sha256);
