using SpecFlowAgent.Core.Archives;
using SpecFlowAgent.Core.Formats.Containers;

namespace SpecFlowAgent.Core.Import;

/// <summary>What the user gave to <c>spec import</c>, once <see cref="SourceDetector"/> has looked at it.</summary>
internal abstract record ImportSource
{
    private ImportSource() { }

    /// <summary>Files for <see cref="ChatImport"/>. They may be huge, so they are not read yet.</summary>
    public sealed record ChatFiles(List<InputFile> Files) : ImportSource;

    /// <summary>Another tool's rules, memory or plans, for <see cref="ContentImport"/>.</summary>
    public sealed record ToolFiles(ImportedContent Content) : ImportSource;

    /// <summary>An archive that <c>spec export</c> wrote, for <see cref="SpecArchives.ArchiveImport"/>.</summary>
    public sealed record OwnArchive(SpecArchive Archive) : ImportSource;
}
