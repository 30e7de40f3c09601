using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Agents.Install;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Gates;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Processes;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow.Validation;

namespace SpecFlowAgent.Core.Agents.Run;

/// <summary>
/// How to start an agent for one step, with no more rights than the run grants. Every agent takes its prompt on stdin.
/// </summary>
internal sealed partial class HeadlessAgent(ProjectView project, RunContext context, RunOptions options)
{
    public static readonly string[] Names = ["claude", "cursor", "codex", "gemini", "opencode"];

    /// <summary>Fixed when the run starts, so that the agent cannot widen them by adding a gate.</summary>
    private readonly List<string> commands =
    [
        .. GateDetection
            .For(project, context)
            .SelectMany(gate => Separator().Split(gate.Run))
            .Prepend("spec")
            .Concat(options.Allow)
            .Select(Words.CollapseSpace)
            .Where(command => command.Length > 0)
            .Distinct(),
    ];

    /// <summary>Gemini names a call in one line, and says in another that it was refused.</summary>
    private readonly Dictionary<string, string> calls = [];

    public List<string> Permissions =>
        options switch
        {
            { Command: not null } => ["whatever the --command may do: spec cannot limit it"],
            { SkipPermissions: true } => ["everything: permission checks are off"],
            { Agent: "codex" } => ["edits in the project", "any command, inside Codex's workspace-write sandbox"],
            { Agent: "cursor" } => ["edits in the project", .. ProgramNames.Select(name => $"{name} ...")],
            _ => ["edits in the project", .. commands.Select(command => $"{command} ...")],
        };

    public string CommandLine =>
        options.Command
        ?? string.Join(
            ' ',
            Arguments
                .Select(word => word.Contains(' ', StringComparison.Ordinal) ? $"\"{word}\"" : word)
                .Prepend(ProgramName)
        );

    private string ProgramName => options.Agent == "cursor" ? "cursor-agent" : options.Agent ?? "";

    // Cursor's rules name a program, not a command line.
    private IEnumerable<string> ProgramNames => commands.Select(command => command.Split(' ')[0]).Distinct();

    private List<string> Arguments =>
        [
            .. options.Agent switch
            {
                "claude" => ["-p", "--output-format", "stream-json", "--verbose"],
                // A login shell would set the PATH anew, and lose spec.
                "codex" => ["exec", "--json", "--skip-git-repo-check", "-c", "allow_login_shell=false"],
                "cursor" => ["-p", "--trust", "--output-format", "stream-json"],
                "gemini" => ["--skip-trust", "--output-format", "stream-json", "-p", "Follow the instructions above."],
                _ => (string[])["run"],
            },
            .. options.AgentArguments,
            .. (options.Agent, options.SkipPermissions) switch
            {
                // A project's own allow-list is ignored under -p until the folder is trusted.
                ("claude", false) =>
                [
                    "--permission-mode",
                    "acceptEdits",
                    "--allowedTools",
                    .. commands.SelectMany(command => new[] { $"Bash({command})", $"Bash({command} *)" }),
                ],
                ("claude", true) => ["--dangerously-skip-permissions"],
                ("codex", false) => ["--sandbox", "workspace-write", "-"],
                ("codex", true) => ["--dangerously-bypass-approvals-and-sandbox", "-"],
                ("gemini", false) =>
                [
                    "--approval-mode",
                    "auto_edit",
                    .. commands.Select(command => $"--allowed-tools=run_shell_command({command})"),
                ],
                ("gemini", true) => ["--approval-mode", "yolo"],
                ("cursor", true) => ["--force"],
                ("opencode", true) => ["--auto"],
                _ => (string[])[],
            },
        ];

    /// <summary>What the agent is doing, from a line of its output.</summary>
    public static string ActivityIn(string line) =>
        !line.StartsWith('{') ? line
        : Activity().Match(line) is { Success: true } match ? LooseJson.Parse(match.Groups[1].Value).Text() ?? ""
        : "";

    public ProcessRequest Prepare()
    {
        var local = new LocalFiles(project.Root);
        var program = options.Command
            ?? ProgramLocator.Find(context, ProgramName)
            ?? throw SpecException.Usage(
                $"`{ProgramName}` is not on the PATH.",
                "Install it and sign in, or name any command with --command."
            );
        var command = options.Command is null
            ? Shell.Program(context, program, Arguments, project.Root.Directory)
            : Shell.Command(context, program, project.Root.Directory);
        command.Variables["PATH"] = Launcher.Shim(local) + Path.PathSeparator + context.GetVariable("PATH");
        command.Variables[WaiverRequests.NoWaiversVariable] = options.AcceptWaivers ? "" : "1";
        if (options is { Agent: "opencode", SkipPermissions: false })
        {
            var bash = new JsonObject { ["*"] = "ask" };
            commands.ForEach(allowed => (bash[allowed], bash[$"{allowed} *"]) = ("allow", "allow"));
            command.Variables["OPENCODE_PERMISSION"] = JsonEditor.Format(
                new JsonObject
                {
                    ["edit"] = "allow",
                    ["bash"] = bash,
                    ["webfetch"] = "ask",
                    ["external_directory"] = "ask",
                },
                null
            );
        }

        if (options is { Agent: "cursor", SkipPermissions: false })
        {
            command.Variables["CURSOR_CONFIG_DIR"] = CursorSettings(local);
        }

        return command;
    }

    /// <summary>What was refused, if this line of output says so. An agent exits with 0 all the same.</summary>
    public IEnumerable<string> DenialsIn(string line)
    {
        var json = line.StartsWith('{') ? LooseJson.Parse(line) : default;
        var item = json.Get("item");
        if (
            json.Text("tool_id") is { } id
            && (json.Get("parameters").Text("command") ?? json.Text("tool_name")) is { } asked
        )
        {
            calls[id] = asked;
        }

        IEnumerable<string> denied = options.Agent switch
        {
            "codex" => [IsRefusedByCodex(item) ? item.Text("command") ?? "an edit" : ""],
            "cursor" => json.Get("tool_call")
                .Members()
                .Where(call => call.Value.Get("result").Has("rejected"))
                .Select(call => call.Value.Get("args").Text("command") ?? call.Name),
            "gemini" =>
            [
                json.Get("error").Text("type") == "policy_violation"
                    ? calls.GetValueOrDefault(json.Text("tool_id") ?? "", "a tool")
                    : "",
            ],
            "opencode" => Rejected().Matches(line).Select(match => match.Groups[1].Value),
            _ => json.Items("permission_denials")
                .Select(denial =>
                    denial.Get("tool_input").Text("command")
                    ?? $"{denial.Text("tool_name")} {denial.Get("tool_input").Text("file_path")}".Trim()
                ),
        };

        // Our own hook refuses edits of these two, and tells the agent what to do instead.
        return denied.Where(what =>
            what.Length > 0
            && !what.EndsWith("state.json", StringComparison.Ordinal)
            && !what.EndsWith("evidence.jsonl", StringComparison.Ordinal)
        );
    }

    public string Cure(string denied) =>
        options.Agent == "codex"
            ? "If it should reach outside its sandbox, pass the option on, such as --agent-arg=--add-dir=DIR. Then run the command again."
            : $"If that is fine, add --allow \"{string.Join(' ', denied.Split(' ').Take(2))}\" for a command, or --agent-arg for one of the agent's own options. Then run the command again.";

    // A command that asked for approval fails without ever having an exit code.
    private static bool IsRefusedByCodex(JsonElement item) =>
        item.Text("status") == "declined"
        || (
            item.Text("status") == "failed"
            && item.Has("command")
            && (item.Number("exit_code") is null || Sandboxed().IsMatch(item.Text("aggregated_output") ?? ""))
        );

    /// <summary>Cursor takes permissions only from a file, so the run gets a copy of the user's.</summary>
    private string CursorSettings(LocalFiles local)
    {
        var own = Path.Join(
            context.GetVariable("CURSOR_CONFIG_DIR") ?? Path.Join(UserFolder.Home(context), ".cursor"),
            "cli-config.json"
        );
        var (scratch, path) = (new FileStore(project.Root), local.PathOf("run/cursor/cli-config.json"));
        scratch.Write(
            path,
            File.Exists(own)
                ? TextFile.Load(own, own).Text
                : """{ "version": 1, "editor": { "vimMode": false }, "permissions": { "allow": [], "deny": [] } }"""
        );
        ProgramNames
            .ToList()
            .ForEach(name => new JsonEditor(scratch, path).Append(["permissions", "allow"], $"Shell({name})"));
        var copy = local.Prepare("run/cursor/cli-config.json");
        File.WriteAllBytes(copy, scratch.ReadBytes(path) ?? []);
        return Path.GetDirectoryName(copy) ?? copy;
    }

    [GeneratedRegex(@"&&|\|\|?|;")]
    private static partial Regex Separator();

    [GeneratedRegex("""(?:"command"|"file_path"|"text"):("(?:[^"\\]|\\.)*")""")]
    private static partial Regex Activity();

    [GeneratedRegex("Read-only file system|Operation not permitted|^bwrap: ", RegexOptions.Multiline)]
    private static partial Regex Sandboxed();

    [GeneratedRegex(@"permission requested: \w+ \((.*)\); auto-rejecting")]
    private static partial Regex Rejected();
}
