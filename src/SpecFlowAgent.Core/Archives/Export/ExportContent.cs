namespace SpecFlowAgent.Core.Archives.Export;

/// <summary>A file's bytes as they go into the archive, and the private data that was redacted from them.</summary>
internal sealed record ExportContent(byte[] Bytes, List<PrivateDataHit> Redacted);
