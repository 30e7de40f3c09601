using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json.Nodes;

namespace SpecFlowAgent.Tests.Support;

/// <summary>
/// A model on loopback that records what an agent sends, makes the scripted tool calls, and then says it is done.
/// </summary>
public sealed class MockModel : IDisposable
{
    private readonly HttpListener listener = new();

    public MockModel()
    {
        using var probe = new TcpListener(IPAddress.Loopback, 0);
        probe.Start();
        Url = $"http://127.0.0.1:{((IPEndPoint)probe.LocalEndpoint).Port}";
        probe.Stop();
        listener.Prefixes.Add(Url + "/");
        listener.Start();
        _ = Task.Run(Serve);
    }

    public string Url { get; }

    public ConcurrentQueue<string> Requests { get; } = new();

    public ConcurrentQueue<(string Tool, JsonObject Input)> Calls { get; } = new();

    public string Seen => string.Join('\n', Requests);

    /// <summary>The environment for a real agent: a scratch home, a made-up key, and this server.</summary>
    public string[] Environment(Sandbox box) =>
        [
            "-i",
            $"PATH={Path.GetDirectoryName(Places.Tool)}:{Path.GetDirectoryName(HostFactAttribute.PathOf("claude"))}:{box.Variables["PATH"]}",
            $"HOME={Directory.CreateDirectory(box.Full("../home")).FullName}",
            $"DOTNET_ROOT={System.Environment.GetEnvironmentVariable("DOTNET_ROOT")}",
            $"ANTHROPIC_BASE_URL={Url}",
            "ANTHROPIC_API_KEY=made-up",
            "CLAUDE_CODE_DISABLE_NONESSENTIAL_TRAFFIC=1",
            "DISABLE_AUTOUPDATER=1",
            "DISABLE_TELEMETRY=1",
        ];

    public Result Run(Sandbox box, string program, params string[] arguments) =>
        box.Exec("env", [.. Environment(box), program, .. arguments]);

    public void Dispose() => listener.Close();

    private async Task Serve()
    {
        while (listener.IsListening)
        {
            var context = await listener.GetContextAsync();
            using var reader = new StreamReader(context.Request.InputStream);
            var body = await reader.ReadToEndAsync();
            Requests.Enqueue(body);
            (string Tool, JsonObject Input)? call =
                body.Contains("\"tools\":[{", StringComparison.Ordinal) && Calls.TryDequeue(out var next) ? next : null;
            var events = context.Request.Url.AbsolutePath.EndsWith("/responses", StringComparison.Ordinal)
                ? Responses(call)
                : Messages(call);
            context.Response.ContentType = "text/event-stream";
            await context.Response.OutputStream.WriteAsync(
                Encoding.UTF8.GetBytes(
                    string.Concat(events.Select(each => $"event: {JsonNode.Parse(each)["type"]}\ndata: {each}\n\n"))
                )
            );
            context.Response.Close();
        }
    }

    private string[] Messages((string Tool, JsonObject Input)? call) =>
        [
            $$$$"""{"type":"message_start","message":{"id":"msg_{{{{Requests.Count}}}}","type":"message","role":"assistant","model":"mock","content":[],"usage":{"input_tokens":1,"output_tokens":1}}}""",
            call is null
                ? """{"type":"content_block_start","index":0,"content_block":{"type":"text","text":""}}"""
                : $$$$"""{"type":"content_block_start","index":0,"content_block":{"type":"tool_use","id":"toolu_{{{{Requests.Count}}}}","name":"{{{{call?.Tool}}}}","input":{}}}""",
            call is null
                ? """{"type":"content_block_delta","index":0,"delta":{"type":"text_delta","text":"Done."}}"""
                : $$$"""{"type":"content_block_delta","index":0,"delta":{"type":"input_json_delta","partial_json":{{{Quoted(call?.Input)}}}}}""",
            """{"type":"content_block_stop","index":0}""",
            $$$"""{"type":"message_delta","delta":{"stop_reason":"{{{(call is null ? "end_turn" : "tool_use")}}}"},"usage":{"output_tokens":1}}""",
            """{"type":"message_stop"}""",
        ];

    private string[] Responses((string Tool, JsonObject Input)? call) =>
        [
            """{"type":"response.created","response":{"id":"resp"}}""",
            call is null
                ? """{"type":"response.output_item.done","item":{"type":"message","role":"assistant","id":"msg","content":[{"type":"output_text","text":"Done."}]}}"""
                : $$$"""{"type":"response.output_item.done","item":{"type":"function_call","call_id":"call_{{{Requests.Count}}}","name":"{{{call?.Tool}}}","arguments":{{{Quoted(call?.Input)}}}}}""",
            """{"type":"response.completed","response":{"id":"resp","usage":{"input_tokens":1,"output_tokens":1,"total_tokens":2}}}""",
        ];

    private static string Quoted(JsonObject input) => JsonValue.Create(input.ToJsonString()).ToJsonString();
}
