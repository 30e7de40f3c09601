using System.Text;
using CsCheck;
using SpecFlowAgent.Core;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Import.Chats;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Tests.Import;

public sealed class ReaderTests
{
    [Theory]
    [InlineData("#### You:\nask\n\n#### ChatGPT:\nanswer")]
    [InlineData(
        "---\ntitle: x\n---\n# Chat\n\n## Human:\nask\n\n---\n\n## Claude:\nanswer\n\n---\nPowered by [Exporter](https://example.com)"
    )]
    [InlineData("**You**:\n\nask\n\n**Claude**:\n\nanswer")]
    [InlineData("_Prompt_:\nask\n\n_Claude_:\nanswer")]
    [InlineData("You said:\r\nask\r\nChatGPT said:\r\nanswer")]
    [InlineData("User: ask\nAssistant: answer")]
    [InlineData("**JD:** ask\n\n**Claude:** answer")]
    [InlineData("## User (2026-01-01 10:00)\nask\n## Assistant (2026-01-01 10:01)\nanswer")]
    [InlineData(
        "<img src=\"https://example.com/pplx-full-logo.png\"/>\n\n# ask\n\nanswer[^1_1]\n\n<div align=\"center\">\u2042</div>\n\n[^1_1]: https://example.com\n"
    )]
    [InlineData("{'conversations':[{'context_title':'t','entries':[{'query':'ask','answer':'answer'}]}]}")]
    [InlineData("{'metadata':{'thread_id':'t'},'conversations':[{'query':'ask','answer':'answer'}]}")]
    [InlineData("{'entries':[{'query_str':'ask','blocks':[{'markdown_block':{'chunks':['ans','wer']}}]}]}")]
    [InlineData("{'metadata':{},'messages':[{'role':'Prompt','say':'ask'},{'role':'Response','say':'answer'}]}")]
    [InlineData(
        "[{'role':'user','content':'<task>ask</task><environment_details>x</environment_details>'},{'role':'assistant','content':'<read_file><path>a</path></read_file>'},{'role':'user','content':'[read_file for a] Result: text'},{'role':'assistant','content':[{'type':'tool_use','name':'attempt_completion','input':{'result':'answer'}}]}]"
    )]
    [InlineData(
        "{'type':'event_msg','payload':{'type':'user_message','message':'gone'}}\n{'type':'event_msg','payload':{'type':'thread_rolled_back','num_turns':1}}\n{'type':'event_msg','payload':{'type':'user_message','message':'ask'}}\n{'type':'event_msg','payload':{'type':'agent_message','message':'answer'}}"
    )]
    public void Each_shape_gives_the_same_two_messages_in_every_encoding(string text) =>
        Assert.All([new UTF8Encoding(false), Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode], encoding =>
            Assert.Equal(
                "U:ask A:answer",
                Chats.Seen([.. encoding.GetPreamble(), .. encoding.GetBytes(Chats.Json(text))])
            )
        );

    [Fact]
    public void Marks_in_code_quotes_or_another_style_are_text() =>
        Assert.Equal(
            "U:ask A:```\n## User\n```\n> ## User\n\n**User:** x\n\n## Answer\n\nyes",
            Chats.Seen(Chats.Markdown("ask", "```\n## User\n```\n> ## User\n\n**User:** x\n\n## Answer\n\nyes"))
        );

    [Fact]
    public void Citations_go_and_the_words_inside_them_stay() =>
        Assert.Equal(
            "U:See Paris and the docs, really.",
            Chats.Seen(
                Chats.ChatGpt(
                    "c",
                    "u",
                    Chats.Node(
                        "u",
                        "root",
                        "user",
                        "See \uE200entity\uE202[\\'city\\',\\'Paris\\']\uE201 and \uE200url\uE202the docs\uE202x\uE201\uE200cite\uE202turn0search3\uE201, \uE203really\uE204."
                    )
                )
            )
        );

    [Fact]
    public void A_circle_of_parents_and_half_an_emoji_cost_nothing() =>
        Assert.Equal(
            "U:ask\uFFFD A:answer",
            Chats.Seen(
                Chats.ChatGpt(
                    "c",
                    "a",
                    Chats.Node("u", "a", "user", "ask\\ud83d"),
                    Chats.Node("a", "u", "assistant", "answer")
                )
            )
        );

    [Fact]
    public void Records_are_found_across_buffers_and_in_a_wrapper()
    {
        var chats = Enumerable
            .Range(0, 3000)
            .Select(index =>
                index == 1500
                    ? Chats.ChatGpt("big", "u", Chats.Node("u", "root", "user", new('x', 3_000_000)))
                    : Chats.Simple($"{index}")
            );

        Assert.Equal(
            3000,
            Chats
                .Read(Encoding.UTF8.GetBytes($"{{\"conversations\": [{string.Join(",\n", chats)}], \"more\": 1}}"))
                .Count
        );
    }

    [Fact]
    public void An_export_that_is_cut_or_damaged_anywhere_is_read_whole_or_refused()
    {
        var json = $"[{Chats.Simple("1")},{Chats.Simple("2")}]";
        var zip = Chats.Zip(("conversations.json", json));

        Gen.Int[2, json.Length - 1]
            .ForAll(100, length =>
                Assert.Equal("cut-off", Assert.Throws<SpecException>(() => Chats.Seen(json[..length])).Code)
            );
        Gen.Int[4, zip.Length - 1]
            .ForAll(50, length =>
                Assert.Equal("damaged-archive", Assert.Throws<SpecException>(() => Chats.Seen(zip[..length])).Code)
            );
        Gen.Int[4, zip.Length - 1]
            .ForAll(300, at =>
            {
                byte[] flipped = [.. zip];
                flipped[at] ^= 1;
                var error = Record.Exception(() => Assert.Equal(Chats.Seen(json), Chats.Seen(flipped)));
                Assert.True(error is null or SpecException, $"{at}: {error}");
            });
    }

    [Fact]
    public void Any_message_survives_being_stored() =>
        Gen.OneOf("## 2. User", "\n", "```", "> ", " a", "<!--", "\t", "**Conversation**: x", "\u4E2D")
            .Array[1, 12]
            .Select(string.Concat)
            .List[1, 4]
            .ForAll(100, texts =>
            {
                var files = new FileStore(new(Path.GetTempPath(), "no-such-books"));
                var chat = Conversation.Of(
                    "chatgpt",
                    "id",
                    "Title",
                    [new(true, "ask"), .. texts.Select(text => new Message(false, text))]
                );

                var path = Transcript.Store(files, chat).Path;

                Assert.Equal(chat.Messages, Transcript.Parse(MarkdownFile.Read(files, path)).Messages);
                Assert.Equal(0, Transcript.Store(files, chat).Added);
            });

    [Theory]
    [InlineData("", "empty")]
    [InlineData("[]", "empty")]
    [InlineData("{'name':'package'}", "unknown-format")]
    [InlineData("GIF89a\0\u0001", "unknown-format")]
    [InlineData("<!DOCTYPE html><p>page", "unknown-format")]
    [InlineData("[{'mapping':\n\n{]", "invalid-json")]
    [InlineData("{'data_files':[{'url':'https://example.com/conversations-000.zip'}]}", "download-list")]
    [InlineData("[{'mapping':{}}]", "no-messages")]
    [InlineData("PLAN = \"\"\"class P:", "cut-off")]
    public void Bad_input_names_its_cause_and_changes_nothing(string text, string code)
    {
        using var box = Sandbox.Planned().Write("input", Chats.Json(text));
        var before = box.Contents();

        Assert.Equal(code, (string)box.Run("import", "input", "--json").Exits(2).Json["error"]["code"]);
        Assert.Equal(before, box.Contents());
    }
}
