using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Agents.Run.Headless;

/// <summary>OpenCode, run as <c>opencode run</c>. Without a terminal it rejects whatever it would ask about.</summary>
internal sealed partial class OpenCodeAgent : HeadlessAgent
{
    public override string Name => "opencode";

    public override string[] HeadlessArguments => ["run"];

    public override string[] UnrestrictedArguments => ["--auto"];

    public override Dictionary<string, string> PrepareRestrictedVariables(
        List<string> commands,
        ProjectRoot root,
        RunContext context
    )
    {
        var bash = new JsonObject { ["*"] = "ask" };
        foreach (var command in commands)
        {
            bash[command] = "allow";
            bash[$"{command} *"] = "allow";
        }

        var permissions = new JsonObject
        {
            ["edit"] = "allow",
            ["bash"] = bash,
            ["webfetch"] = "ask",
            ["external_directory"] = "ask",
        };
        return new Dictionary<string, string>
        {
            ["OPENCODE_PERMISSION"] = JsonFormatter.Format(permissions, unit: null),
        };
    }

    public override IEnumerable<string> ReadDenials(string line, JsonElement json) =>
        Rejection().Matches(line).Select(match => match.Groups[1].Value);

    // permission requested: bash (git tag v1); auto-rejecting
    [GeneratedRegex(@"permission requested: \w+ \((.*)\); auto-rejecting")]
    private static partial Regex Rejection();
}
