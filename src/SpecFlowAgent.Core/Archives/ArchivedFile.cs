namespace SpecFlowAgent.Core.Archives;

internal sealed record ArchivedFile(string Path, int Size, string Sha256);
