using System.Text;
using System.Text.RegularExpressions;

namespace SpecFlowAgent.Tests.Import;

/// <summary>One test for each fault that was reported against another importer.</summary>
public sealed class ReportedFaultTests
{
    private static readonly string Prompt = Chats.Node("u", "root", "user", "ask");

    [Fact]
    public void Of_two_replies_only_the_one_that_was_shown_is_kept() =>
        Assert.Equal(
            "U:ask A:second",
            Chats.Seen(
                Chats.ChatGpt(
                    "c",
                    "b",
                    Prompt,
                    Chats.Node("a", "u", "assistant", "first"),
                    Chats.Node("b", "u", "assistant", "second"),
                    Chats.Node("c", "u", "assistant", "third")
                )
            )
        );

    [Fact]
    public void A_zip_of_shards_gives_the_conversations_of_all() =>
        Assert.Equal(
            "U:ask 1 A:answer 1 | U:ask 2 A:answer 2",
            Chats.Seen(
                Chats.Zip(
                    ("conversations-001.json", $"[{Chats.Simple("2")}]"),
                    ("conversations-000.json", $"[{Chats.Simple("1")}]"),
                    ("shared_conversations.json", Chats.Json("[{'id':'s','title':'Shared'}]")),
                    ("user.json", "{broken")
                )
            )
        );

    [Fact]
    public void Nodes_without_children_are_followed_and_entries_without_a_mapping_are_counted()
    {
        using var box = new Sandbox().Write(
            "c.json",
            Chats.Json($"[{{'id':'x'}},{Chats.Simple("1")},{{'id':'y','mapping':null}},7]")
        );

        var listing = box.Json("import", "c.json", "--list");

        Assert.Equal(("1", 3), ((string)listing["conversations"].AsArray().Single()["id"], (int)listing["skipped"]));
        box.Run("import", "c.json", "--list").Exits(0, "Skipped 1 record: a conversation without a visible message");
    }

    [Fact]
    public void A_message_without_metadata_takes_the_model_of_its_conversation() =>
        Assert.Equal("gpt-x", Chats.Read(Encoding.UTF8.GetBytes(Chats.Simple("1"))).Single().Model);

    [Fact]
    public void A_zip_with_only_conversations_json_is_known_as_Claude_by_its_content() =>
        Assert.Equal(
            "claude-ai",
            Chats
                .Read(
                    Chats.Zip(
                        (
                            "conversations.json",
                            Chats.Json("[{'uuid':'c','chat_messages':[{'sender':'human','text':'ask'}]}]")
                        )
                    )
                )
                .Single()
                .Format
        );

    [Fact]
    public void One_Claude_object_with_empty_text_gives_both_sides_of_the_current_branch() =>
        Assert.Equal(
            "U:ask A:shown",
            Chats.Seen(
                Chats.Json(
                    "{'current_leaf_message_uuid':'a','chat_messages':[",
                    " {'uuid':'u','parent_message_uuid':'00000000-0000-4000-8000-000000000000','sender':'human','text':'','content':[{'type':'text','text':'ask'}]},",
                    " {'uuid':'a','parent_message_uuid':'u','sender':'assistant','text':'','content':[{'type':'text','text':'shown'}]},",
                    " {'uuid':'b','parent_message_uuid':'u','sender':'assistant','text':'','content':[{'type':'text','text':'retry'}]}]}"
                )
            )
        );

    [Fact]
    public void A_Takeout_answer_is_imported_as_text() =>
        Assert.Equal(
            "U:ask A:a < b\n\n- one",
            Chats.Seen(
                Chats.Json(
                    "[{'header':'Gemini Apps','title':'Prompted ask','time':'2026-01-01T00:00:00Z','safeHtmlItem':[{'html':'<p>a &lt; <b>b</b></p><ul><li>one</li></ul>'}]},",
                    " {'header':'Gemini Apps','title':'Gave feedback: good','time':'2026-01-01T00:00:00Z'}]"
                )
            )
        );

    [UnixFact]
    public void Claude_Codes_logs_are_found_for_a_folder_with_underscores_and_not_for_its_namesake()
    {
        using var box = new Sandbox();
        var (project, twin) = (Directory.CreateDirectory(box.Full("ai_doll_app")).FullName, box.Full("ai-doll-app"));
        box.Variables["HOME"] = box.Full("home");
        box.Ok("init", "-C", project, "--agent", "roo");
        foreach (var (name, folder) in new[] { ("ours", project), ("theirs", twin) })
        {
            box.Write(
                $"home/.claude/projects/{Regex.Replace(project, "[^A-Za-z0-9]", "-")}/{name}.jsonl",
                Chats.Json($"{{'type':'user','sessionId':'{name}','cwd':'{folder}','message':{{'content':'ask'}}}}")
            );
        }

        Assert.Equal(
            "ours",
            (string)
                box.Json("import", "--agent", "claude", "--list", "-C", project)["conversations"].AsArray().Single()[
                    "id"
                ]
        );
        box.Run("import", "--agent", "codex", "-C", project).Exits(1, "No codex log");
    }

    [Fact]
    public void A_prompt_that_is_a_list_of_one_block_is_a_user_turn() =>
        Assert.Equal(
            "U:ask",
            Chats.Seen(
                Chats.Json(
                    "{'type':'user','uuid':'u','parentUuid':null,'message':{'content':[{'type':'text','text':'ask'}]}}"
                )
            )
        );

    [Fact]
    public void Machine_text_is_not_credited_to_the_person() =>
        Assert.Equal(
            "U:typed",
            Chats.Seen(
                Chats.Json(
                    "{'type':'user','uuid':'1','parentUuid':null,'isMeta':true,'message':{'content':'meta'}}",
                    "{'type':'user','uuid':'2','parentUuid':'1','isCompactSummary':true,'message':{'content':'summary'}}",
                    "{'type':'user','uuid':'3','parentUuid':'2','origin':{'kind':'hook'},'message':{'content':'hook'}}",
                    "{'type':'user','uuid':'4','parentUuid':'3','origin':{'kind':'human'},'message':{'content':'<system-reminder>x</system-reminder>typed'}}",
                    "{'type':'user','uuid':'5','parentUu"
                )
            )
        );

    [Fact]
    public void A_paginated_Codex_log_gives_every_message_once() =>
        Assert.Equal(
            "U:ask A:answer",
            Chats.Seen(
                Chats.Json(
                    "{'type':'response_item','payload':{'type':'message','role':'user','content':[{'type':'input_text','text':'ask'}]}}",
                    "{'type':'event_msg','payload':{'type':'item_completed','item':{'type':'UserMessage','content':[{'type':'text','text':'ask'}]}}}",
                    "{'type':'event_msg','payload':{'type':'item_completed','item':{'type':'AgentMessage','content':[{'type':'Text','text':'answer'}]}}}",
                    "{'type':'response_item','payload':{'type':'message','role':'assistant','content':[{'type':'output_text','text':'answer'}]}}"
                )
            )
        );

    [Fact]
    public void Codexs_start_up_context_is_no_prompt() =>
        Assert.Equal(
            "U:ask",
            Chats.Seen(
                Chats.Json(
                    "{'type':'response_item','payload':{'type':'message','role':'user','content':[{'type':'input_text','text':'# AGENTS.md instructions for /w\\n\\n<INSTRUCTIONS>Be brief</INSTRUCTIONS>'},{'type':'input_text','text':'<environment_context>x</environment_context>'}]}}",
                    "{'type':'response_item','payload':{'type':'message','role':'user','content':[{'type':'input_text','text':'ask'}]}}"
                )
            )
        );

    [Fact]
    public void A_compressed_Codex_log_is_read()
    {
        using var compressor = new ZstdSharp.Compressor();

        Assert.Equal(
            "U:ask",
            Chats.Seen(
                compressor
                    .Wrap(
                        Encoding.UTF8.GetBytes(
                            Chats.Json("{'type':'event_msg','payload':{'type':'user_message','message':'ask'}}")
                        )
                    )
                    .ToArray()
            )
        );
    }

    [Fact]
    public void A_system_node_in_mid_chain_does_not_split_the_thread() =>
        Assert.Equal(
            "U:ask A:answer",
            Chats.Seen(
                Chats.ChatGpt(
                    "c",
                    "a",
                    Prompt,
                    Chats.Node("s", "u", "system", "hidden"),
                    Chats.Node("a", "s", "assistant", "answer")
                )
            )
        );
}
