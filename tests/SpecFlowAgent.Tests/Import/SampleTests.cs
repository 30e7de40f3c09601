using System.Text.RegularExpressions;

namespace SpecFlowAgent.Tests.Import;

/// <summary>
/// The real and made-up chat files of other projects, against the counts that were measured for them.
/// </summary>
public sealed class SampleTests
{
    private static string Sample(string path) => Path.Combine(Places.Shared, "chat-samples", path);

    [SharedFact]
    public void Every_sample_gives_its_measured_counts()
    {
        using var box = new Sandbox();
        var rows = (
            from section in File.ReadAllText(Sample("SOURCES.md")).Split("\n## ")
            from row in Regex.Matches(
                section,
                @"^\| `([^`]+)` \|[^|]*\|[^|]*\|[^|]*\| (\d+) \| (\d+) \| (\d+) \|",
                RegexOptions.Multiline
            )
            select (
                Path: section.Split('\n')[0] + row.Groups[1].Value,
                Counts: $"{row.Groups[2]} {row.Groups[3]} {row.Groups[4]}"
            )
        ).ToList();

        Assert.True(rows.Count >= 29);
        Assert.All(rows, row =>
        {
            var listing = box.Json("import", Sample(row.Path), "--list");
            var chats = listing["conversations"].AsArray();
            Assert.Equal(
                $"{row.Path.Split('/')[0]} {row.Counts}",
                $"{listing["format"]} {chats.Count} {chats.Sum(chat => (int)chat["user_messages"])} {chats.Sum(chat => (int)chat["assistant_messages"])}"
            );
        });
    }

    [SharedTheory]
    [InlineData("chatgpt/branches.json", "hi", "so cool bro")]
    [InlineData("chatgpt/browsing-citations.json", "Assistant", "\u3010")]
    [InlineData("claude-ai/single-object.json", "The adapter is implemented.", "PRIVATE_")]
    [InlineData("claude-ai/tools-attachment.json", "Find docs for uv", "tool_use")]
    [InlineData("gemini-takeout/MyActivity.json", "2/2 messages preserved", "PRIVATE_")]
    [InlineData("gemini-takeout/MyActivity-czech.html", "> How can I use this example", "Pokyn")]
    [InlineData("ai-studio/wrapped-array.json", "known for its readability", "Let me think")]
    [InlineData("markdown/emoji-headings.md", "> What's the weather like", "Date:")]
    [InlineData("claude-code/todowrite-new.jsonl", "(in_progress) Task 2", "(pending)")]
    [InlineData("codex/items-only.jsonl", "`src/main.js`", "environment_context")]
    [InlineData("cursor/year-first-date.md", "## 4. Assistant", "Exported on")]
    public void A_stored_sample_holds_what_the_user_saw_and_a_second_import_changes_nothing(
        string path,
        string kept,
        string dropped
    )
    {
        using var box = Sandbox.Planned();

        box.Ok("import", Sample(path));

        var stored = string.Concat(
            box.Contents().Where(file => file.Key.Contains("/sources/")).Select(file => box.Read(file.Key))
        );
        Assert.Contains(kept, stored);
        Assert.DoesNotContain(dropped, stored, StringComparison.Ordinal);
        Assert.Empty(box.Json("import", Sample(path))["changed"].AsArray());
        Assert.Empty(box.Findings());
    }
}
