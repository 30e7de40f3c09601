using System.Text.Json;
using SpecFlowAgent.Core.Import.Chats;

namespace SpecFlowAgent.Core.Import.Readers;

/// <summary>
/// Pick this for JSON lines, or a JSON list, in which one record is a message or an event. The first such reader in
/// <see cref="ImportReaders"/> that recognises any one line gets all the lines of the file.
/// </summary>
internal abstract class JsonLogReader : ChatFormatReader
{
    public override string? HintGroup => "logs";

    public abstract bool Recognizes(JsonElement line);

    public abstract IEnumerable<Conversation> Read(List<JsonElement> lines, ChatFile file);
}
