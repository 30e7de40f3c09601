using SpecFlowAgent.Core.Import.Proposals;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Tests.Import;

public sealed class ChatImportTests : IDisposable
{
    private static readonly string Key = "ghp_" + "a1B2c3D4e5F6g7H8i9J0k1L2m3N4o5P6q7R8";

    private static readonly string[] Opening =
    [
        $"I want to build a shop for used bikes. My token is {Key}. It must work offline.",
        "I recommend Blazor for the pages.\n\n```\nWe must not see this zeppelin.\n```\n\nGood. Next steps:\n- Sketch the order model",
        "Sounds good. Let's use PostgreSQL for storage. I don't want Kubernetes. I'm not sure about payments yet.",
        "You could use Redis. It must be tuned.",
    ];

    private readonly Sandbox box = Sandbox.Planned().WithGit().Write("../chat.md", Chats.Markdown(Opening));

    public void Dispose() => box.Dispose();

    [Fact]
    public void A_chat_is_stored_redacted_ignored_and_searchable_and_only_proposes()
    {
        var imported = box.Json("import", "../chat.md");

        Assert.Equal(
            [
                "constraint 1 It must work offline.",
                "decision 2 I recommend Blazor for the pages.",
                "decision 3 Let's use PostgreSQL for storage.",
                "goal 1 I want to build a shop for used bikes.",
                "question 3 I'm not sure about payments yet.",
                "rejected 3 I don't want Kubernetes.",
                "task 2 Sketch the order model",
            ],
            imported["proposals"].AsArray().Select(each => $"{each["kind"]} {each["message"]} {each["text"]}").Order()
        );
        Assert.DoesNotContain(
            Key[..12],
            string.Concat(box.Contents().Select(file => file.Key + file.Value)) + imported,
            StringComparison.OrdinalIgnoreCase
        );
        Assert.Equal(("", 0), (box.Git("status", "--short"), Memory().Count));
        box.Run("memory", "search", "zeppelin").Exits(0, "source");
        box.Run("brief", "createprd").Exits(0, (string)imported["conversations"][0]["file"]);
    }

    [Fact]
    public void A_longer_chat_adds_what_is_new_and_its_later_decision_replaces_the_accepted_one()
    {
        box.Ok("import", "../chat.md", "--accept", "decision,task", "--reject", "goal");
        box.Write("../chat.md", Chats.Markdown([.. Opening, "Actually, let's use SQLite instead."]));

        var again = box.Json("import", "../chat.md");
        box.Ok(
            "import",
            "--accept",
            (string)again["proposals"].AsArray().Single(each => (string)each["kind"] == "decision")["id"]
        );

        Assert.Equal(1, (int)again["conversations"][0]["new_messages"]);
        Assert.DoesNotContain("goal", again["proposals"].AsArray().Select(each => (string)each["kind"]));
        Assert.Equal(["I recommend Blazor for the pages.", "Actually, let's use SQLite instead."], Memory());
        box.Run("backlog").Exits(0, "Sketch the order model");
    }

    [Theory]
    [InlineData(
        "Let's use Redis for the cache. Let's use Postgres for orders. Let's go with Memcached for the cache.",
        "Postgres Memcached"
    )]
    [InlineData("We'll use Dapper. We'll use Serilog. Switch from Dapper to Marten.", "Serilog Marten")]
    [InlineData("Let's use Postgres. Let's use SQLite for tests.", "Postgres SQLite")]
    [InlineData("Let's use Hangfire. Let's use Polly. Let's not use Hangfire after all.", "Polly")]
    [InlineData(
        "lets go with sqlite i guess. lets use argparse. hmm actually, scrap sqlite, i want plain files",
        "argparse"
    )]
    public void A_decision_overturns_only_those_on_the_same_matter(string said, string standing)
    {
        var decisions = ProposalRules.Of([new(true, said)]).FindAll(each => each.Kind == ProposalKind.Decision);

        Assert.Equal(standing.Split(' ').Length, decisions.Count);
        Assert.All(decisions.Zip(standing.Split(' ')), pair => Assert.Contains(pair.Second, pair.First.Text));
    }

    [Fact]
    public void The_prompt_comes_in_parts_that_fit_and_a_sloppy_answer_is_stored()
    {
        box.Write(
            "../long.md",
            Chats.Markdown([
                .. Opening,
                .. Enumerable.Range(0, 200).Select(index => $"Remark number {index} about bikes."),
            ])
        );

        var parts = box.Json("import", "../long.md", "--prompt", "--budget", "900")["parts"]
            .AsArray()
            .Select(part => (string)part)
            .ToList();
        box.Input =
            "Sure {thing}:\n```json\n{ \"goal\": \"A bike shop\", \"decisions\": [{ \"text\": \"Use Blazor\", \"message\": 2, \"replaces\": null },], \"rejected\": [\"Kubernetes\"], }\n```\nEnjoy!";
        box.Ok("import", "--from", "-");

        Assert.True(parts.Count > 3);
        Assert.All(parts, part => Assert.True(TokenCounter.Count(part) <= 900 && !part.Contains(Key)));
        Assert.Contains("json-schema.org", parts[^1]);
        Assert.Equal(["Kubernetes", "Use Blazor", "Goal: A bike shop"], Memory());
        box.Input = "Here:\n\n{ \"decisions\": [\n{ \"txt\": \"x\" }] }";
        box.Run("import", "--from", "-").Exits(2, "stdin:4");
    }

    [Fact]
    public void A_large_export_needs_a_selection_and_a_dry_run_writes_nothing()
    {
        box.Write(
            "../all.json",
            $"[{string.Join(',', Enumerable.Range(100, 30).Select(index => Chats.Simple($"{index}")))}]"
        );
        var before = box.Contents();

        box.Run("import", "../all.json").Exits(2, "--all");
        box.Run("import", "../all.json", "--id", "7").Exits(1, "--list");
        box.Run("import", "../all.json", "--id", "101", "--dry-run").Exits(0, "+> answer 101");
        Assert.Equal(before, box.Contents());
        Assert.Equal(
            [2, 10, 1, 30],
            new[] { "--id=101,102", "--title=chat 11", "--search=ANSWER 129", "--all" }.Select(option =>
                box.Json("import", "../all.json", option)["conversations"].AsArray().Count
            )
        );
    }

    [Theory]
    [InlineData(
        "{'type':'user','sessionId':'s','cwd':'/w','message':{'content':'Add refunds'}}",
        "{'type':'assistant','message':{'content':[{'type':'tool_use','id':'1','name':'Edit','input':{'file_path':'/w/src/Refund.cs'}},{'type':'tool_use','id':'2','name':'Bash','input':{'command':'dotnet test'}},{'type':'tool_use','id':'3','name':'TaskCreate','input':{'subject':'Round it'}},{'type':'tool_use','id':'4','name':'TaskUpdate','input':{'taskId':'1','status':'in_progress'}}]}}",
        "{'type':'user','message':{'content':[{'type':'tool_result','tool_use_id':'2','is_error':true,'content':'red'}]}}"
    )]
    [InlineData(
        "{'type':'session_meta','payload':{'id':'s','cwd':'/w'}}\n{'type':'event_msg','payload':{'type':'user_message','message':'Add refunds'}}\n{'type':'response_item','payload':{'type':'custom_tool_call','input':'*** Add File: src/Refund.cs'}}",
        "{'type':'response_item','payload':{'type':'function_call','call_id':'1','arguments':'{\\'cmd\\':\\'dotnet test\\'}'}}\n{'type':'response_item','payload':{'type':'function_call_output','call_id':'1','output':'Process exited with code 1'}}",
        "{'type':'response_item','payload':{'type':'function_call','name':'update_plan','arguments':'{\\'plan\\':[{\\'step\\':\\'Round it\\',\\'status\\':\\'in_progress\\'}]}'}}"
    )]
    [InlineData(
        "[{'role':'user','content':'<task>Add refunds</task>'},",
        " {'role':'assistant','content':'<write_to_file><path>src/Refund.cs</path></write_to_file>\\n<update_todo_list><todos>[-] Round it</todos></update_todo_list>\\n<execute_command><command>dotnet test</command></execute_command>'},",
        " {'role':'user','content':[{'type':'text','text':'[execute_command for x] Result:'},{'type':'text','text':'Exit code: 1'}]}]"
    )]
    public void The_handover_shows_what_an_agents_log_says(params string[] lines)
    {
        box.Write("../log", Chats.Json(lines)).Ok("import", "../log");

        box.Run("handover").Exits(0, "> Add refunds", "`src/Refund.cs`", "- `dotnet test`", "(in_progress) Round it");
    }

    [UnixFact]
    public void Roos_tasks_are_found_by_their_workspace()
    {
        const string Tasks = "../home/.config/Code/User/globalStorage/rooveterinaryinc.roo-cline/tasks";
        box.Variables["HOME"] = box.Full("../home");
        foreach (var (id, workspace) in new[] { ("ours", box.Root), ("theirs", box.Root + "-other") })
        {
            box.Write($"{Tasks}/{id}/history_item.json", Chats.Json($"{{'id':'{id}','workspace':'{workspace}'}}"));
            box.Write(
                $"{Tasks}/{id}/api_conversation_history.json",
                Chats.Json("[{'role':'user','content':'<task>ask</task>'}]")
            );
        }

        Assert.Equal(
            "ours",
            (string)box.Json("import", "--agent", "roo", "--list")["conversations"].AsArray().Single()["id"]
        );
    }

    private List<string> Memory() =>
        [.. box.Json("memory", "list")["items"].AsArray().Select(item => (string)item["text"])];
}
