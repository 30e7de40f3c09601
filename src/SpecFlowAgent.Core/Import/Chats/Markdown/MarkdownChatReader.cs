using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Import.AgentLogs;
using SpecFlowAgent.Core.Import.Readers;

namespace SpecFlowAgent.Core.Import.Chats.Markdown;

/// <summary>
/// Reads a pasted or exported chat in Markdown or plain text, by its <see cref="SpeakerMarks"/>. It takes any prose:
/// a text without such marks becomes one document.
/// </summary>
internal class MarkdownChatReader : TextChatReader
{
    public override string HintName => "Markdown";

    protected virtual string Format => "markdown";

    public override bool Recognizes(ChatFile file) => file.IsProse;

    public override IEnumerable<Conversation> Read(ChatFile file)
    {
        var markdown = file.Markdown;
        var marks = SpeakerMarks.Find(markdown, LinesToSearch(markdown));
        if (marks.Count == 0)
        {
            return ReadAsDocument(file);
        }

        var outline = new ChatOutline(markdown, marks);
        var isFromRoo = RooText.IsFromRoo(file.Text);
        var chats = marks.GroupBy(outline.TitleOf, mark => ToMessage(mark, outline.TextOf(mark), isFromRoo));
        return chats.Select(messages => Conversation.Of(Format, id: null, title: messages.Key?.Text, messages));
    }

    /// <summary>The lines on which a speaker mark may stand: those outside code.</summary>
    protected virtual IEnumerable<int> LinesToSearch(MarkdownFile file)
    {
        // A fence that a cut-off answer left open must not hide the rest of the chat.
        var firstOpenFence = file.UnclosedBlocks.DefaultIfEmpty(int.MaxValue).Min();
        var lines = Enumerable.Range(1, file.Normalized.LineCount);
        return lines.Where(line => line > firstOpenFence || file.KindOf(line) != LineKind.Code);
    }

    private static List<Conversation> ReadAsDocument(ChatFile file)
    {
        var extension = Path.GetExtension(file.Input.Name).ToLowerInvariant();
        if (extension is not ("" or ".md" or ".markdown" or ".txt"))
        {
            return [];
        }

        file.Skips.Warn("No speaker marks were found, so the text is taken as one document.");
        var heading = ChatMarkdown.TopHeadings(file.Markdown).FirstOrDefault();
        var title = heading?.Text ?? Path.GetFileNameWithoutExtension(file.Input.Name);
        return [Conversation.Of("document", id: null, title, [Message.FromUser(file.Text)])];
    }

    private static Message ToMessage(SpeakerMark mark, string text, bool isFromRoo)
    {
        if (mark.IsModel)
        {
            return Message.FromAssistant(isFromRoo ? RooText.AssistantWords(text) : text);
        }

        return Message.FromUser(isFromRoo ? RooText.UserWords(text) : text);
    }
}
