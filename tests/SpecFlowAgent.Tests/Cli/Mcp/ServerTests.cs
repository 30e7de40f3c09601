using System.Text.Json.Nodes;
using SpecFlowAgent.Core.Formats;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Tests.Cli.Mcp;

/// <summary>Talks to <c>spec mcp</c> through the official TypeScript client.</summary>
public sealed class ServerTests : IDisposable
{
    private const string Client = """
        const load = require('module').createRequire(process.argv[1]), fs = require('fs'), assert = require('assert');
        const { Client } = load('@modelcontextprotocol/sdk/client/index.js'), { StdioClientTransport } = load('@modelcontextprotocol/sdk/client/stdio.js');
        const client = new Client({ name: 'test', version: '1' });
        const call = async (name, args = {}) => { const result = await client.callTool({ name, arguments: args }); return (result.isError ? 'ERROR ' : '') + result.content[0].text; };
        client.connect(new StdioClientTransport({ command: process.argv[2], args: process.argv.slice(3), env: process.env })).then(async () => { SCRIPT; await client.close(); });
        """;

    private readonly Sandbox box = Sandbox.Started("- [ ] T001 [S0001] First (`first.txt`)\n- [ ] T002 [S0001] Second");

    public void Dispose() => box.Dispose();

    [HostFact("yaml")]
    public void A_client_lists_the_tools_saves_and_finds_a_memory_and_ticks_a_task()
    {
        var tools = Talk(
            """
            console.log(JSON.stringify(await client.listTools()));
            const { item } = JSON.parse(await call('memory_save', { text: '--user money is decimal', kind: 'decision' }));
            await call('memory_save', { text: 'I like decimal tabs', user: true });
            assert.equal(JSON.parse(await call('memory_search', { query: 'decimal' })).items.length, 2);
            assert.deepEqual(JSON.parse(await call('memory_get', { id: item.id })).items.map(each => [each.scope, each.text]), [['project', '--user money is decimal']]);
            assert.match(await call('task_done', { id: 'T001' }), /^ERROR .*first.txt/);
            assert.match(await call('task_done', { id: 'T001', waive: 'x' }), /^ERROR .*no argument 'waive'/);
            assert.match(await call('task_change', { action: 'done', id: 'T001' }), /^ERROR /);
            fs.writeFileSync('first.txt', 'x');
            assert.match(await call('task_done', { id: 'T001' }), /"done":1/);
            assert.match(await call('task_change', { action: 'block', id: 'T002', why: '--json' }), /"why":"--json"/);
            assert.match(await call('validate'), /^{"result":"fail"/);
            assert.match(await call('brief', { budget: 900 }), /money is decimal/);
            for (const name of ['state', 'map', 'check', 'handover', 'task_list', 'task_next']) assert.doesNotMatch(await call(name), /^ERROR/)
            """
        );

        Assert.InRange(TokenCounter.Count(tools), 500, 1999);
        Assert.Equal(
            ["task_done", "validate", "prove", "session", "quick"],
            JsonNode
                .Parse(tools)["tools"]
                .AsArray()
                .Where(tool => (bool?)tool["annotations"]["openWorldHint"] == true)
                .Select(tool => (string)tool["name"])
        );
        box.Run("task", "list").Exits(0, "1 of 2 done");
    }

    [HostFact("yaml")]
    public void A_read_only_server_offers_prompts_and_fresh_documents_and_writes_nothing()
    {
        const string Script = """
            assert((await client.listTools()).tools.every(tool => tool.annotations.readOnlyHint));
            await assert.rejects(call('task_done', { id: 'T002' }), /read-only/);
            assert.equal((await client.listPrompts()).prompts.length, 17);
            const prompt = (await client.getPrompt({ name: 'implement', arguments: { request: 'Be quick' } })).messages[0].content.text;
            assert.match(prompt, /Be quick$/);
            await client.readResource({ uri: prompt.match(/spec:\/\/[^)]+/)[0] });
            await assert.rejects(client.readResource({ uri: 'spec://project/../../secret.md' }));
            fs.writeFileSync('.spec_system/new notes.md', 'Written meanwhile');
            const { uri } = (await client.listResources()).resources.find(each => each.name.endsWith('new notes.md'));
            console.log((await client.readResource({ uri })).contents[0].text)
            """;

        Assert.Equal("Written meanwhile\n", Talk(Script, "--read-only"));
        box.Run("task", "list").Exits(0, "0 of 2 done");
    }

    [Fact]
    public void The_server_is_registered_beside_the_users_own_and_taken_out_again()
    {
        box.Write(".mcp.json", "{\n  // mine\n  \"mcpServers\": { \"other\": { \"command\": \"x\" } }\n}\n")
            .Write(".codex/config.toml", "model = \"x\"\n");
        box.Ok("agents", "install", "claude", "codex", "opencode", "copilot");
        var before = box.Contents();

        box.Ok("agents", "install", "--mcp");

        Assert.Empty(box.Json("agents", "install")["changed"].AsArray());
        Assert.Contains(
            "\"other\": { \"command\": \"x\" }, \"spec\": {\"command\":\"spec\",\"args\":[\"mcp\"]}",
            box.Read(".mcp.json")
        );
        Assert.Equal(["mcp"], new TomlFile(box.Read(".codex/config.toml")).GetStrings("mcp_servers.spec", "args"));
        Assert.Equal("local", (string)JsonNode.Parse(box.Read("opencode.json"))["mcp"]["spec"]["type"]);
        box.Ok("agents", "remove", "--mcp");
        Assert.Equal(before, box.Contents());
    }

    [UnixFact]
    public void A_long_call_reports_progress_and_is_answered_after_stdin_has_closed()
    {
        box.WithGate("echo testing; sleep 11").Input = """
            {"jsonrpc":"2.0","id":1,"method":"initialize","params":{"protocolVersion":"2025-06-18","capabilities":{},"clientInfo":{"name":"test","version":"1"}}}
            {"jsonrpc":"2.0","method":"notifications/initialized"}
            {"id":9,"method":"not json-rpc"}
            {"jsonrpc":"2.0","method":"notifications/cancelled","params":[1]}
            {"jsonrpc":"2.0","id":"long","method":"ping"}
            {"jsonrpc":"2.0","id":"long","method":"tools/call","params":{"name":"validate","_meta":{"progressToken":"p"}}}

            """;

        var messages = box.Exec(Places.Tool, "mcp")
            .Exits(0)
            .Out.Trim()
            .Split('\n')
            .Select(line => JsonNode.Parse(line))
            .ToList();

        Assert.Equal("long", (string)messages[^1]["id"]);
        var progress = messages.FindAll(message => (string)message["method"] == "notifications/progress");
        Assert.Contains(progress, message => (string)message["params"]["message"] == "test: testing");
    }

    [Fact]
    public void Hosts_that_give_a_call_up_after_a_minute_are_told_to_wait()
    {
        box.Ok("agents", "install", "roo", "codex", "--mcp");

        Assert.Equal(3600, (int)JsonNode.Parse(box.Read(".roo/mcp.json"))["mcpServers"]["spec"]["timeout"]);
        Assert.Contains("tool_timeout_sec = 3600", box.Read(".codex/config.toml"));
    }

    private string Talk(string script, params string[] options) =>
        box.Exec(
                "node",
                [
                    "-e",
                    Client.Replace("SCRIPT", script),
                    HostFactAttribute.PathOf("yaml"),
                    Places.Tool,
                    "mcp",
                    .. options,
                ]
            )
            .Exits(0)
            .Out;
}
