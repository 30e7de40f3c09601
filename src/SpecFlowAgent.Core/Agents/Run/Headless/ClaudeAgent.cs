using System.Text.Json;
using SpecFlowAgent.Core.Formats.Json;

namespace SpecFlowAgent.Core.Agents.Run.Headless;

/// <summary>Claude Code, run as <c>claude -p</c>.</summary>
internal sealed class ClaudeAgent : HeadlessAgent
{
    // On Windows its shell is PowerShell by default.
    private static readonly string[] ShellTools = ["Bash", "PowerShell"];

    public override string Name => "claude";

    public override string[] HeadlessArguments => ["-p", "--output-format", "stream-json", "--verbose"];

    public override string[] UnrestrictedArguments => ["--dangerously-skip-permissions"];

    public override string[] RestrictedArguments(List<string> commands)
    {
        // A project's own allow-list is ignored under -p until the folder is trusted.
        var rules = ShellTools.SelectMany(tool => commands.SelectMany(command => RulesFor(tool, command)));
        return ["--permission-mode", "acceptEdits", "--allowedTools", .. rules];
    }

    public override IEnumerable<string> ReadDenials(string line, JsonElement json) =>
        json.Items("permission_denials").Select(Describe);

    private static string[] RulesFor(string tool, string command) => [$"{tool}({command})", $"{tool}({command} *)"];

    private static string Describe(JsonElement denial)
    {
        var input = denial.Get("tool_input");
        return input.Text("command") ?? $"{denial.Text("tool_name")} {input.Text("file_path")}".Trim();
    }
}
