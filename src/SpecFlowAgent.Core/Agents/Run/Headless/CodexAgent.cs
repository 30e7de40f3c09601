using System.Text.Json;
using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Gates;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Agents.Run.Headless;

/// <summary>Codex, run as <c>codex exec</c>. It is limited by its sandbox, not by a list of commands.</summary>
internal sealed partial class CodexAgent : HeadlessAgent
{
    private const string PromptFromStdin = "-";

    public override string Name => "codex";

    public override string HintForSockets =>
        "It is your choice to allow them, which opens the network to the agent too: "
        + "add --agent-arg=--config=sandbox_workspace_write.network_access=true, then run the command again.";

    // A login shell would set the PATH anew, and lose spec.
    public override string[] HeadlessArguments =>
        ["exec", "--json", "--skip-git-repo-check", "-c", "allow_login_shell=false"];

    public override string[] UnrestrictedArguments => ["--dangerously-bypass-approvals-and-sandbox", PromptFromStdin];

    public override string[] RestrictedArguments(List<string> commands) =>
        ["--sandbox", "workspace-write", PromptFromStdin];

    public override IEnumerable<string> DescribeAllowed(List<string> commands) =>
        ["any command, inside Codex's workspace-write sandbox"];

    public override IEnumerable<string> ReadDenials(string line, JsonElement json)
    {
        var item = json.Get("item");
        if (!WasRefused(item))
        {
            return [];
        }

        return [item.Text("command") ?? "an edit"];
    }

    public override string HintForDenial(string denial) =>
        "If it should reach outside its sandbox, pass the option on, such as --agent-arg=--add-dir=DIR. "
        + "Then run the command again.";

    public override bool ShowsDeniedSocket(JsonElement json)
    {
        var item = json.Get("item");
        return item.Text("status") == "failed"
            && SandboxSigns.ShowsDeniedSocket([item.Text("aggregated_output") ?? ""]);
    }

    public override bool LacksSockets(RunOptions options, RunContext context, ProjectRoot root)
    {
        // Its sandbox on Windows is another one, of which this is not known.
        if (options.SkipPermissions || OperatingSystem.IsWindows())
        {
            return false;
        }

        var home = context.GetVariable("CODEX_HOME") ?? Path.Join(UserFolder.Home(context), ".codex");
        string[] paths = [Path.Join(home, "config.toml"), root.FullPath(".codex/config.toml")];
        var settings = paths.Where(File.Exists).Select(File.ReadAllText).Concat(options.AgentArguments);
        return !settings.Any(NetworkAccess().IsMatch);
    }

    private static bool WasRefused(JsonElement item)
    {
        var status = item.Text("status");
        if (status == "declined")
        {
            return true;
        }

        if (status != "failed" || !item.Has("command"))
        {
            return false;
        }

        // A command that asked for approval fails without ever having an exit code.
        return item.Number("exit_code") is null || SandboxError().IsMatch(item.Text("aggregated_output") ?? "");
    }

    [GeneratedRegex("Read-only file system|Operation not permitted|^bwrap: ", RegexOptions.Multiline)]
    private static partial Regex SandboxError();

    [GeneratedRegex(@"^[^#\n]*network_access\s*=\s*true", RegexOptions.Multiline)]
    private static partial Regex NetworkAccess();
}
