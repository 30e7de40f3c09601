namespace SpecFlowAgent.Core.Archives.Export;

internal sealed record ExportResult(
    string File,
    List<string> Parts,
    List<string> Files,
    List<PrivateDataHit> Redacted,
    List<string> Remarks
);
