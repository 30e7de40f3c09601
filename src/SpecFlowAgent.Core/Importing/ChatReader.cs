using System.Text.Json;
using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Importing;

/// <summary>Tells a chat's format from its content, and streams its conversations.</summary>
internal sealed partial class ChatReader(Surroundings world)
{
    public const string Formats =
        "spec reads ChatGPT, Claude.ai, Gemini, AI Studio, Perplexity, Cursor and Markdown chats; Claude Code, Codex and Roo logs; instruction files; spec-kit and OpenSpec plans; stato; and its own archives.";

    public Skips Skips { get; } = new();

    /// <summary>The format of the first conversation, once there has been one.</summary>
    public string? Format { get; private set; }

    public static bool IsJson(ImportFile file) => JsonStart().IsMatch(file.Head);

    public static bool IsShard(string path) => Shard().IsMatch(Path.GetFileName(path));

    public IEnumerable<Conversation> Read(IEnumerable<ImportFile> files)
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

        world.Progress(null);
    }

    private static SpecException Unknown(ImportFile file) =>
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

    private IEnumerable<Conversation> InZip(ImportFile file, bool isNested)
    {
        using var zip = new Zip(file);
        var paths = zip
            .Members.Keys.Where(path =>
                !path.StartsWith("__MACOSX/", StringComparison.Ordinal)
                && Path.GetExtension(path) is ".json" or ".jsonl" or ".html" or ".zip" or ""
            )
            .Order(StringComparer.Ordinal)
            .ToList();
        if (paths.Sum(path => (double)zip.Members[path].Length) > UnpackingStream.MostBytes)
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
                    || (IsJson(member) ? ChatKey().IsMatch(member.Head) : Takeout.IsPage(member.Head))
                        ? InFile(member)
                        : []
            );
        foreach (var conversation in found)
        {
            yield return conversation;
        }
    }

    private IEnumerable<Conversation> InFile(ImportFile file) =>
        IsJson(file) ? InJson(file)
        : Takeout.IsPage(file.Head) ? Takeout.FromPage(file.ReadText().Text, Skips)
        : file.Head.Length == 0 || file.Head.Contains('\0', StringComparison.Ordinal) || NotProse().IsMatch(file.Head)
            ? []
        : MarkdownChat.Read(file.ReadText(), Skips);

    private IEnumerable<Conversation> InJson(ImportFile file)
    {
        // In these formats a record is one line of a conversation, so the records are gathered first.
        List<JsonElement> lines = [];
        foreach (var top in new JsonRecords(file, Skips, world).Read())
        {
            foreach (
                var record in top.Has("conversations") && !Perplexity.IsThread(top) ? top.Items("conversations") : [top]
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

    private Conversation? Whole(JsonElement record, ImportFile file) =>
        record.Has("mapping") || record.Has("current_node") ? ChatGpt.Read(record, Skips)
        : record.Has("chat_messages") ? ClaudeAi.Read(record, Skips)
        : record.Has("chunkedPrompt") ? AiStudio.Read(record, Path.GetFileNameWithoutExtension(file.Name), Skips)
        : Perplexity.IsThread(record) ? Perplexity.Read(record)
        : ClaudeAi.Scraped(record);

    private IEnumerable<Conversation> Gathered(List<JsonElement> lines, ImportFile file)
    {
        if (lines.Exists(ClaudeCodeLog.IsLine))
        {
            return [ClaudeCodeLog.Read(lines)];
        }

        if (lines.Exists(CodexLog.IsLine))
        {
            return [CodexLog.Read(lines)];
        }

        if (lines.Exists(Takeout.IsRecord))
        {
            return Takeout.FromRecords(lines, Skips);
        }

        if (lines.Exists(RooLog.IsLine))
        {
            return [RooLog.Read(lines, file.FullPath)];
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
