using System.Text.Json;
using SpecFlowAgent.Core.Formats.Json;

namespace SpecFlowAgent.Core.Agents.Run.Headless;

/// <summary>Gemini CLI, run as <c>gemini -p</c>.</summary>
internal sealed class GeminiAgent : HeadlessAgent
{
    /// <summary>Gemini names a call in one line, and says in another that it was refused.</summary>
    private readonly Dictionary<string, string> callsById = [];

    public override string Name => "gemini";

    public override string[] HeadlessArguments =>
        ["--skip-trust", "--output-format", "stream-json", "-p", "Follow the instructions above."];

    public override string[] UnrestrictedArguments => ["--approval-mode", "yolo"];

    public override string[] RestrictedArguments(List<string> commands)
    {
        var rules = commands.Select(command => $"--allowed-tools=run_shell_command({command})");
        return ["--approval-mode", "auto_edit", .. rules];
    }

    public override IEnumerable<string> ReadDenials(string line, JsonElement json)
    {
        var id = json.Text("tool_id");
        var call = json.Get("parameters").Text("command") ?? json.Text("tool_name");
        if (id is not null && call is not null)
        {
            callsById[id] = call;
        }

        if (json.Get("error").Text("type") != "policy_violation")
        {
            return [];
        }

        return [callsById.GetValueOrDefault(id ?? "", "a tool")];
    }
}
