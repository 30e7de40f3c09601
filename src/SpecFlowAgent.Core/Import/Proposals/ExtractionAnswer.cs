using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Import.Proposals;

/// <summary>Reads a model's answer to the <see cref="ExtractionPrompt"/>, for <c>spec import --from</c>.</summary>
internal static partial class ExtractionAnswer
{
    private static readonly (string Key, ProposalKind Kind)[] Lists =
    [
        ("decisions", ProposalKind.Decision),
        ("rejected", ProposalKind.Rejected),
        ("constraints", ProposalKind.Constraint),
        ("tasks", ProposalKind.Task),
        ("questions", ProposalKind.Question),
    ];

    public static List<ExtractedItem> Read(TextFile answer)
    {
        var json = answer with { Text = OnlyJson(answer.Text) };
        var file = new JsonFile(
            json,
            code: "import-schema",
            fix: "Have the answer written again; `spec schema import` prints what is allowed."
        );
        JsonSchemas.RequireValid("import", file);

        List<ExtractedItem> items = [];
        if (file.Root["goal"] is { } goal)
        {
            items.Add(ReadItem(file, goal, ProposalKind.Goal));
        }

        foreach (var (key, kind) in Lists)
        {
            items.AddRange(file.GetItems(file.Root[key]).Select(entry => ReadItem(file, entry, kind)));
        }

        return items.FindAll(item => !string.IsNullOrWhiteSpace(item.Text));
    }

    /// <summary>An entry is an object with a text, or just the text.</summary>
    private static ExtractedItem ReadItem(JsonFile file, JsonSpan entry, ProposalKind kind)
    {
        var text = entry["text"]?.String ?? entry.String ?? "";
        var message = file.GetInt(entry["message"]) ?? 0;
        List<string> replaces = [];
        if (entry["replaces"]?.String is { } overturned)
        {
            replaces.Add(overturned);
        }

        return new ExtractedItem(kind, text, message, replaces);
    }

    /// <summary>Drops the fence and the chatter around an answer, and keeps its line numbers.</summary>
    private static string OnlyJson(string text)
    {
        var fenced = FencedObject().Match(text);
        var json = fenced.Success ? fenced : OutermostBraces().Match(text);
        if (!json.Success)
        {
            return text;
        }

        var linesBefore = text.AsSpan(0, json.Index).Count('\n');
        return new string('\n', linesBefore) + json.Value;
    }

    // An object that fills a code fence.
    [GeneratedRegex(@"(?<=```\w*\s*)\{.*?\}(?=\s*\n\s*```)", RegexOptions.Singleline)]
    private static partial Regex FencedObject();

    [GeneratedRegex(@"\{.*\}", RegexOptions.Singleline)]
    private static partial Regex OutermostBraces();
}
