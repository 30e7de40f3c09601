using SpecFlowAgent.Core.Archives;
using SpecFlowAgent.Core.Formats.Containers;
using SpecFlowAgent.Core.Import.Readers;

namespace SpecFlowAgent.Core.Import.SpecArchives;

/// <summary>Reads an archive that <c>spec export</c> wrote.</summary>
internal sealed class SpecArchiveReader : ArchiveReader
{
    public override string HintName => "its own archives";

    public override bool Recognizes(ZipReader zip) => SpecArchive.IsArchive(zip);

    public override ImportSource Read(ZipReader zip) => new ImportSource.OwnArchive(SpecArchive.Read(zip));
}
