namespace SpecFlowAgent.Core.Archives.Export;

/// <summary>What <c>spec export</c> was asked for.</summary>
/// <param name="OutputPath">The ZIP to write; null for one named after the project.</param>
/// <param name="Parts">The parts named with <c>--only</c>.</param>
/// <param name="IsTemplate">Whether to export know-how without progress.</param>
/// <param name="Sanitize">Whether to redact private data, which otherwise stops the export.</param>
/// <param name="WithSources">Whether to add the imported chats.</param>
internal sealed record ExportOptions(
    string? OutputPath,
    List<string> Parts,
    bool IsTemplate,
    bool Sanitize,
    bool WithSources
);
