using System.Text.Json;
using SpecFlowAgent.Core.Formats.Json;

namespace SpecFlowAgent.Core.Agents.Run.Headless;

/// <summary>Claude Code, run as <c>claude -p</c>.</summary>
internal sealed class ClaudeAgent : HeadlessAgent
{
    public override string Name => "claude";

    public override string[] HeadlessArguments => ["-p", "--output-format", "stream-json", "--verbose"];

    public override string[] UnrestrictedArguments => ["--dangerously-skip-permissions"];

    public override string[] RestrictedArguments(List<string> commands)
    {
        // A project's own allow-list is ignored under -p until the folder is trusted.
        var rules = commands.SelectMany(command => new[] { $"Bash({command})", $"Bash({command} *)" });
        return ["--permission-mode", "acceptEdits", "--allowedTools", .. rules];
    }

    public override IEnumerable<string> ReadDenials(string line, JsonElement json) =>
        json.Items("permission_denials").Select(Describe);

    private static string Describe(JsonElement denial)
    {
        var input = denial.Get("tool_input");
        return input.Text("command") ?? $"{denial.Text("tool_name")} {input.Text("file_path")}".Trim();
    }
}
