using System.Text.Json;
using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats.Containers;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Import.AgentLogs;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Import.Chats;

/// <summary>Tells a chat's format from its content, and streams its conversations.</summary>
internal sealed partial class ChatReader(RunContext context)
{
    public const string Formats =
        "spec reads ChatGPT, Claude.ai, Gemini, AI Studio, Perplexity, Cursor and Markdown chats; Claude Code, Codex and Roo logs; instruction files; spec-kit and OpenSpec plans; stato; and its own archives.";

    public SkipLog Skips { get; } = new();

    /// <summary>The format of the first conversation, once there has been one.</summary>
    public string? Format { get; private set; }

    public static bool IsJson(InputFile file) => JsonStart().IsMatch(file.Head);

    public static bool IsShard(string path) => Shard().IsMatch(Path.GetFileName(path));

    public IEnumerable<Conversation> Read(IEnumerable<InputFile> files)
    {
        var seen = new HashSet<string>();
        foreach (var file in files)
        {
            var isKnown = false;
            foreach (var conversation in file.IsZip ? InZip(file, isNested: false) : InFile(file))
            {
                (isKnown, Format) = (true, Format ?? conversation.Format);
                if (conversation.Messages.Count == 0 || !seen.Add(conversation.Id))
                {
                    Skips.Add(
                        conversation.Messages.Count == 0
                            ? "a conversation without a visible message"
                            : "a conversation that is there twice"
                    );
                    continue;
                }

                yield return conversation;
            }

            if (!isKnown)
            {
                throw Unknown(file);
            }
        }

        context.Progress(null);
    }

    private static SpecException Unknown(InputFile file) =>
        (file.IsZip ? "zip" : Words.CollapseSpace(file.Head)) switch
        {
            "" or "[]" or "[ ]" or "{}" => SpecException.Unreadable(
                "empty",
                "The file is empty.",
                "Download or export it again.",
                file.Name,
                1
            ),
            var head
                when head.Contains(".zip", StringComparison.Ordinal)
                    && head.Contains("https:", StringComparison.Ordinal)
                    && IsJson(file) => SpecException.Unreadable(
                "download-list",
                "This only lists the downloads of an export.",
                "Download the ZIP files that it links to, and import the one with the conversations.",
                file.Name,
                1
            ),
            _ => SpecException.Unreadable(
                "unknown-format",
                file.IsZip ? "No file in this archive is in a known format." : "This is in no known format.",
                Formats,
                file.Name,
                file.IsZip ? null : 1
            ),
        };

    private IEnumerable<Conversation> InZip(InputFile file, bool isNested)
    {
        using var zip = new ZipReader(file);
        var paths = zip
            .Members.Keys.Where(path =>
                !path.StartsWith("__MACOSX/", StringComparison.Ordinal)
                && Path.GetExtension(path) is ".json" or ".jsonl" or ".html" or ".zip" or ""
            )
            .Order(StringComparer.Ordinal)
            .ToList();
        if (paths.Sum(path => (double)zip.Members[path].Length) > UnpackingStream.MaxBytes)
        {
            throw UnpackingStream.TooLarge(file.Name, "16 GB");
        }

        // The rest of an export is account data and uploads, which are none of our business.
        var found = paths
            .Select(zip.Member)
            .SelectMany(member =>
                member.IsZip
                    ? isNested
                        ? []
                        : InZip(member, isNested: true)
                    : IsShard(member.Name)
                    || (IsJson(member) ? ChatKey().IsMatch(member.Head) : GeminiTakeoutReader.IsPage(member.Head))
                        ? InFile(member)
                        : []
            );
        foreach (var conversation in found)
        {
            yield return conversation;
        }
    }

    private IEnumerable<Conversation> InFile(InputFile file) =>
        IsJson(file) ? InJson(file)
        : GeminiTakeoutReader.IsPage(file.Head) ? GeminiTakeoutReader.FromPage(file.ReadText().Text, Skips)
        : file.Head.Length == 0 || file.Head.Contains('\0', StringComparison.Ordinal) || NotProse().IsMatch(file.Head)
            ? []
        : MarkdownChatReader.Read(file.ReadText(), Skips);

    private IEnumerable<Conversation> InJson(InputFile file)
    {
        // In these formats a record is one line of a conversation, so the records are gathered first.
        List<JsonElement> lines = [];
        foreach (var top in new JsonRecordReader(file, Skips, context).Read())
        {
            foreach (
                var record in top.Has("conversations") && !PerplexityReader.IsThread(top)
                    ? top.Items("conversations")
                    : [top]
            )
            {
                if (Whole(record, file) is { } conversation)
                {
                    yield return conversation;
                }
                else
                {
                    lines.Add(record.Clone());
                }
            }
        }

        foreach (var conversation in Gathered(lines, file))
        {
            yield return conversation;
        }
    }

    private Conversation? Whole(JsonElement record, InputFile file) =>
        record.Has("mapping") || record.Has("current_node") ? ChatGptReader.Read(record, Skips)
        : record.Has("chat_messages") ? ClaudeAiReader.Read(record, Skips)
        : record.Has("chunkedPrompt") ? AiStudioReader.Read(record, Path.GetFileNameWithoutExtension(file.Name), Skips)
        : PerplexityReader.IsThread(record) ? PerplexityReader.Read(record)
        : ClaudeAiReader.Scraped(record);

    private IEnumerable<Conversation> Gathered(List<JsonElement> lines, InputFile file)
    {
        if (lines.Exists(ClaudeCodeLogReader.IsLine))
        {
            return [ClaudeCodeLogReader.Read(lines)];
        }

        if (lines.Exists(CodexLogReader.IsLine))
        {
            return [CodexLogReader.Read(lines)];
        }

        if (lines.Exists(GeminiTakeoutReader.IsRecord))
        {
            return GeminiTakeoutReader.FromRecords(lines, Skips);
        }

        if (lines.Exists(RooLogReader.IsLine))
        {
            return [RooLogReader.Read(lines, file.FullPath)];
        }

        lines.ForEach(_ => Skips.Add("not a conversation"));
        return [];
    }

    [GeneratedRegex("""^(\{\s*("|\}|$)|\[\s*(\{|\]\s*$|$|null|"[^"]*"\s*[,\]]|[0-9]+\s*(,|\]\s*$)))""")]
    private static partial Regex JsonStart();

    [GeneratedRegex(@"^conversations(-[0-9]+)?\.json$")]
    private static partial Regex Shard();

    [GeneratedRegex(
        """(?<!\\)"(mapping|chat_messages|chunkedPrompt|safeHtmlItem|context_title|parentUuid)"\s*:|"header"\s*:\s*"[^"]*Gemini"""
    )]
    private static partial Regex ChatKey();

    [GeneratedRegex(@"^(<!doctype|<html|<\?xml|%PDF-)", RegexOptions.IgnoreCase)]
    private static partial Regex NotProse();
}
