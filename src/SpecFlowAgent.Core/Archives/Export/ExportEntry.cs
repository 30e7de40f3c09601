namespace SpecFlowAgent.Core.Archives.Export;

/// <summary>A file that goes into the archive.</summary>
/// <param name="Name">Its name in the ZIP.</param>
/// <param name="SourcePath">Its path from the project's root.</param>
internal sealed record ExportEntry(string Name, string SourcePath);
