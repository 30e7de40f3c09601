using SpecFlowAgent.Core.Import.AgentLogs;
using SpecFlowAgent.Core.Import.Chats.Markdown;
using SpecFlowAgent.Core.Import.Chats.Services;
using SpecFlowAgent.Core.Import.Plans;
using SpecFlowAgent.Core.Import.Readers;
using SpecFlowAgent.Core.Import.Rules;
using SpecFlowAgent.Core.Import.SpecArchives;
using SpecFlowAgent.Core.Import.Stato;

namespace SpecFlowAgent.Core.Import;

/// <summary>
/// Every format that <c>spec import</c> reads. To add one, write a reader and give it a line here;
/// <see cref="ImportReader"/> says which base class to pick.
/// </summary>
internal static class ImportReaders
{
    /// <summary>
    /// Among readers with the same base class, the first that recognises the input takes it, so a strict reader goes
    /// above a loose one. The "spec reads ..." hint names the formats in this order too.
    /// </summary>
    public static readonly ImportReader[] All =
    [
        new ChatGptReader(),
        new ClaudeAiReader(),
        new GeminiPageReader(),
        new AiStudioReader(),
        new PerplexityReader(),
        new ClaudeExtensionReader(),
        new PerplexityPageReader(),
        new TranscriptReader(),
        new CursorChatReader(),
        new MarkdownChatReader(), // Takes any prose, so a new TextChatReader goes above it.
        new ClaudeCodeLogReader(),
        new CodexLogReader(),
        new GeminiTakeoutReader(),
        new RooLogReader(), // Takes any record with "role" and "content", so a new JsonLogReader goes above it.
        new InstructionFileReader(),
        new ForeignPlanReader(),
        new StatoBundleReader(),
        new StatoManifestReader(),
        new StatoArchiveReader(),
        new SpecArchiveReader(),
    ];

    /// <summary>The readers with this base class, in order.</summary>
    public static List<T> OfKind<T>()
        where T : ImportReader => [.. All.OfType<T>()];
}
