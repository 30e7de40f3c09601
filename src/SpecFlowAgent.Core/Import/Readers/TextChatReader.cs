using SpecFlowAgent.Core.Import.Chats;

namespace SpecFlowAgent.Core.Import.Readers;

/// <summary>
/// Pick this for a chat that is not JSON: plain text, Markdown or HTML. The first such reader in
/// <see cref="ImportReaders"/> that recognises the file takes it, and the last one there takes any prose.
/// </summary>
internal abstract class TextChatReader : ChatFormatReader
{
    public override string[] ZipExtensions => [];

    /// <summary>
    /// The file may be binary or huge, so look at its head or at <see cref="ChatFile.IsProse"/> first.
    /// </summary>
    public abstract bool Recognizes(ChatFile file);

    public abstract IEnumerable<Conversation> Read(ChatFile file);
}
