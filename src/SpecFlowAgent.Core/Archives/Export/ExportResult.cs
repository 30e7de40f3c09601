namespace SpecFlowAgent.Core.Archives.Export;

/// <summary>What <c>spec export</c> returns. <c>File</c> is the ZIP, and <c>Files</c> are the names in it.</summary>
internal sealed record ExportResult(
    string File,
    List<string> Parts,
    List<string> Files,
    List<PrivateDataHit> Redacted,
    List<string> Remarks
);
