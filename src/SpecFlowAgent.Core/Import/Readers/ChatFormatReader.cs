using SpecFlowAgent.Core.Formats.Containers;

namespace SpecFlowAgent.Core.Import.Readers;

/// <summary>
/// What the readers of conversations share: how their files are found in a ZIP. Derive from
/// <see cref="JsonChatReader"/>, <see cref="JsonLogReader"/> or <see cref="TextChatReader"/>, not from this.
/// </summary>
internal abstract class ChatFormatReader : ImportReader
{
    public override string? HintGroup => "chats";

    /// <summary>
    /// The extensions that this format's files have in a ZIP. A member that no reader lists is not opened.
    /// </summary>
    public virtual string[] ZipExtensions => [".json", ".jsonl", ""];

    /// <summary>
    /// Whether a member of a ZIP is worth reading, by its name or its head. By default none is: the rest of an export
    /// is account data and uploads, which are none of our business.
    /// </summary>
    public virtual bool RecognizesZipMember(InputFile member) => false;
}
