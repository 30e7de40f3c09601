using SpecFlowAgent.Core.Formats.Containers;

namespace SpecFlowAgent.Core.Import.Readers;

/// <summary>
/// Pick this for a ZIP that is a format of its own, such as one with a manifest. The first such reader in
/// <see cref="ImportReaders"/> that recognises it takes it; a ZIP that none recognises is searched for chats.
/// </summary>
internal abstract class ArchiveReader : ImportReader
{
    public abstract bool Recognizes(ZipReader zip);

    /// <summary>Reads all that is needed, since the ZIP is closed afterwards.</summary>
    public abstract ImportSource Read(ZipReader zip);
}
