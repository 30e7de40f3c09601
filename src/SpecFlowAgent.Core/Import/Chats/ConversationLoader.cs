using System.Text.Json;
using SpecFlowAgent.Core.Formats.Containers;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Import.Readers;

namespace SpecFlowAgent.Core.Import.Chats;

/// <summary>
/// Streams the conversations of some files. It knows no format itself: it hands each file, record or log to the
/// reader in <see cref="ImportReaders"/> that recognises it.
/// </summary>
internal sealed class ConversationLoader(RunContext context)
{
    private const string WrapperKey = "conversations";

    private readonly List<JsonChatReader> jsonReaders = ImportReaders.OfKind<JsonChatReader>();
    private readonly List<JsonLogReader> logReaders = ImportReaders.OfKind<JsonLogReader>();
    private readonly List<TextChatReader> textReaders = ImportReaders.OfKind<TextChatReader>();

    public SkipLog Skips { get; } = new();

    /// <summary>The format of the first conversation, once there has been one.</summary>
    public string? Format { get; private set; }

    public IEnumerable<Conversation> Read(IEnumerable<InputFile> files)
    {
        var seenIds = new HashSet<string>();
        foreach (var conversation in files.SelectMany(ReadOrFail))
        {
            Format ??= conversation.Format;
            if (conversation.Messages.Count == 0)
            {
                Skips.Add("a conversation without a visible message");
            }
            else if (!seenIds.Add(conversation.Id))
            {
                Skips.Add("a conversation that is there twice");
            }
            else
            {
                yield return conversation;
            }
        }

        context.ReportProgress(null);
    }

    private IEnumerable<Conversation> ReadOrFail(InputFile file)
    {
        var conversations = file.IsZip ? ZippedChats.FilesIn(file).SelectMany(ReadFile) : ReadFile(file);
        var foundAny = false;
        foreach (var conversation in conversations)
        {
            foundAny = true;
            yield return conversation;
        }

        if (!foundAny)
        {
            throw UnknownChatFormat.ErrorFor(file);
        }
    }

    private IEnumerable<Conversation> ReadFile(InputFile input)
    {
        var file = new ChatFile(input, Skips);
        if (JsonHead.IsJson(input))
        {
            return ReadJson(file);
        }

        var reader = textReaders.Find(each => each.Recognizes(file));
        return reader?.Read(file) ?? [];
    }

    private IEnumerable<Conversation> ReadJson(ChatFile file)
    {
        // A record that is no whole conversation may be one line of a log, so those are gathered first.
        List<JsonElement> lines = [];
        var records = new JsonRecordStream(file.Input, Skips, context).Read();
        foreach (var record in records.SelectMany(Unwrap))
        {
            var reader = jsonReaders.Find(each => each.Recognizes(record));
            if (reader is null)
            {
                lines.Add(record.Clone());
            }
            else
            {
                yield return reader.Read(record, file);
            }
        }

        foreach (var conversation in ReadLog(lines, file))
        {
            yield return conversation;
        }
    }

    /// <summary>
    /// The items of a wrapper such as <c>{"user": ..., "conversations": [...]}</c>, or else the record.
    /// </summary>
    private IEnumerable<JsonElement> Unwrap(JsonElement record)
    {
        if (record.Has(WrapperKey) && !IsOneChat(record))
        {
            return record.Items(WrapperKey);
        }

        return [record];
    }

    private bool IsOneChat(JsonElement record) =>
        jsonReaders.Exists(reader => reader.KeepsTurnsUnderConversations && reader.Recognizes(record));

    private IEnumerable<Conversation> ReadLog(List<JsonElement> lines, ChatFile file)
    {
        var reader = logReaders.Find(each => lines.Exists(each.Recognizes));
        if (reader is not null)
        {
            return reader.Read(lines, file);
        }

        Skips.Add("not a conversation", lines.Count);
        return [];
    }
}
