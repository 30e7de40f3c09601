using SpecFlowAgent.Core.Import.Readers;

namespace SpecFlowAgent.Core.Import.Chats.Markdown;

/// <summary>Reads a <see cref="Transcript"/> that spec stored, in this project or another.</summary>
internal sealed class TranscriptReader : TextChatReader
{
    // To the user it is just a Markdown chat.
    public override string? HintName => null;

    public override bool Recognizes(ChatFile file) => file.IsProse && Transcript.IsTranscript(file.Markdown);

    public override IEnumerable<Conversation> Read(ChatFile file) => [Transcript.Parse(file.Markdown)];
}
