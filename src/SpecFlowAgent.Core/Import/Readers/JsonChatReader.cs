using System.Text.Json;
using SpecFlowAgent.Core.Import.Chats;

namespace SpecFlowAgent.Core.Import.Readers;

/// <summary>
/// Pick this for JSON in which one record is a whole conversation, as in an account export. Each record goes to the
/// first such reader in <see cref="ImportReaders"/> that recognises it; the rest go to a <see cref="JsonLogReader"/>.
/// </summary>
internal abstract class JsonChatReader : ChatFormatReader
{
    /// <summary>
    /// An object with the key "conversations" is taken for a wrapper, and its items for the records. Return true if
    /// this format keeps the turns of one chat under that key.
    /// </summary>
    public virtual bool KeepsTurnsUnderConversations => false;

    /// <param name="record">An item of the file's list, or a top-level object.</param>
    public abstract bool Recognizes(JsonElement record);

    /// <summary>
    /// Records are streamed, so the result must not hold on to any part of <paramref name="record"/>.
    /// </summary>
    public abstract Conversation Read(JsonElement record, ChatFile file);
}
