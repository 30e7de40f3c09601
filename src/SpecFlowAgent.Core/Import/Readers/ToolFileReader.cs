using SpecFlowAgent.Core.Formats.Containers;

namespace SpecFlowAgent.Core.Import.Readers;

/// <summary>
/// Pick this for another tool's rules, memory or plan. The first such reader in <see cref="ImportReaders"/> that
/// recognises a file takes it.
/// </summary>
internal abstract class ToolFileReader : ImportReader
{
    /// <summary>Asked of every file but a ZIP, before any chat reader, so it must not claim a chat.</summary>
    public abstract bool Recognizes(InputFile file);

    /// <param name="files">The one file that was recognised, or all those that this reader found in a folder.</param>
    public abstract ImportedContent Read(List<InputFile> files);
}
