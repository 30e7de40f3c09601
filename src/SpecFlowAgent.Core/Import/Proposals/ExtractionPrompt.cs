using System.Text.Json.Nodes;
using SpecFlowAgent.Core.Formats;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Import.Chats;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Import.Proposals;

/// <summary>
/// The prompt that lets any model read a chat for us. <see cref="ExtractionAnswer"/> reads the JSON that comes back.
/// </summary>
internal static class ExtractionPrompt
{
    public const int DefaultBudget = 12_000;

    private const int MinTranscriptTokens = 100;
    private const int SpareTokens = 8;
    private const int LargePartNumber = 999;

    /// <summary>The prompt in parts of at most <paramref name="budget"/> tokens, each with the instructions.</summary>
    public static List<string> Build(FileStore files, List<Conversation> chats, int budget)
    {
        var transcript = string.Join('\n', chats.Select(RenderChat));
        var overhead = TokensAroundTranscript(files);
        var minBudget = overhead + MinTranscriptTokens;
        if (budget < minBudget)
        {
            throw SpecException.Refused(
                "budget-too-small",
                $"The instructions and the schema alone need {overhead} tokens.",
                $"Pass --budget {minBudget} or more."
            );
        }

        var pieces = TokenCounter.Split(transcript, budget - overhead);
        return [.. pieces.Select((piece, index) => RenderPart(files, piece, index + 1, pieces.Count))];
    }

    private static string RenderChat(Conversation chat) =>
        $"# {chat.Title}\n{Transcript.Render(Transcript.Redact(chat.Messages))}";

    /// <summary>The template may word a single part and one of many differently, so both are measured.</summary>
    private static int TokensAroundTranscript(FileStore files)
    {
        var oneOfMany = RenderPart(files, transcript: "", part: LargePartNumber, partCount: LargePartNumber);
        var onlyPart = RenderPart(files, transcript: "", part: 1, partCount: 1);
        return Math.Max(TokenCounter.Count(oneOfMany), TokenCounter.Count(onlyPart)) + SpareTokens;
    }

    private static string RenderPart(FileStore files, string transcript, int part, int partCount)
    {
        var schema = JsonNode.Parse(JsonSchemas.ReadText("import"));
        var model = new TemplateModel
        {
            ["transcript"] = transcript.TrimEnd(),
            ["part"] = part,
            ["parts"] = partCount,
            ["schema"] = JsonFormatter.Format(schema, unit: null),
        };
        return TemplateRenderer.Render(files, "prompts/import.md", model);
    }
}
