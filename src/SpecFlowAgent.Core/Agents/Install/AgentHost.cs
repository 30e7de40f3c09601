using SpecFlowAgent.Core.Processes;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Agents.Install;

/// <summary>A coding agent, as a row of data.</summary>
/// <param name="Id">What <c>--agent</c> takes.</param>
/// <param name="Name">What people call it.</param>
/// <param name="SkillFolders">Where it loads skills from; ours go in the first unless another already holds them.</param>
/// <param name="Instructions">The instruction files it reads, chosen in the same way.</param>
/// <param name="Signs">Files and folders that show that a project uses it.</param>
/// <param name="Commands">Its programs on the PATH.</param>
internal sealed record AgentHost(
    string Id,
    string Name,
    string[] SkillFolders,
    string[] Instructions,
    string[] Signs,
    string[] Commands
)
{
    public const string Shared = "AGENTS.md";
    public const string Claude = "CLAUDE.md";

    /// <summary>Those that read the fewest places come first, so that the others can share theirs.</summary>
    public static List<AgentHost> All { get; } =
    [
        new("claude", "Claude Code", [".claude/skills"], [Claude], [".claude", Claude], ["claude"])
        {
            Settings = [(".claude/settings.json", "claude-hooks.json")],
            Mcp = [(".mcp.json", "mcpServers")],
        },
        new("codex", "Codex", [".agents/skills"], [Shared], [".codex"], ["codex"])
        {
            Mcp = [(".codex/config.toml", "mcp_servers")],
        },
        new("generic", "Any AGENTS.md reader", [".agents/skills"], [Shared], [], []),
        new("aider", "Aider", [".agents/skills"], [Shared], [".aider.conf.yml"], ["aider"])
        {
            ReadList = ".aider.conf.yml",
        },
        new(
            "gemini",
            "Gemini CLI",
            [".gemini/skills", ".agents/skills"],
            ["GEMINI.md"],
            [".gemini", "GEMINI.md"],
            ["gemini"]
        )
        {
            TomlCommands = ".gemini/commands",
            Mcp = [(".gemini/settings.json", "mcpServers")],
        },
        new("goose", "Goose", [".agents/skills", ".claude/skills"], [".goosehints"], [".goose", ".goosehints"], []),
        new(
            "opencode",
            "OpenCode",
            [".opencode/skills", ".agents/skills", ".claude/skills"],
            [Shared],
            [".opencode", "opencode.json"],
            ["opencode"]
        )
        {
            Mcp = [("opencode.json", "mcp")],
        },
        new(
            "roo",
            "Roo Code or Zoo Code",
            [".roo/skills", ".agents/skills"],
            [".roo/rules/spec.md", Shared],
            [".roo", ".roomodes"],
            []
        )
        {
            Settings = [(".roomodes", "modes.json")],
            Mcp = [(".roo/mcp.json", "mcpServers")],
        },
        new(
            "cursor",
            "Cursor",
            [".cursor/skills", ".agents/skills", ".claude/skills"],
            [".cursor/rules/spec.mdc", Shared],
            [".cursor", ".cursorrules"],
            ["cursor", "cursor-agent"]
        )
        {
            RuleHeader = "---\ndescription: The spec workflow\nalwaysApply: true\n---\n",
            Settings = [(".cursor/hooks.json", "cursor-hooks.json")],
            Mcp = [(".cursor/mcp.json", "mcpServers")],
        },
        new(
            "copilot",
            "GitHub Copilot",
            [".github/skills", ".agents/skills", ".claude/skills"],
            [".github/copilot-instructions.md", Shared],
            [".github/copilot-instructions.md"],
            ["copilot"]
        )
        {
            Mcp = [(".vscode/mcp.json", "servers"), (".mcp.json", "mcpServers")],
        },
        new(
            "windsurf",
            "Windsurf or Devin",
            [".devin/skills"],
            [".devin/rules/spec.md"],
            [".devin", ".windsurf"],
            ["windsurf"]
        )
        {
            RuleHeader = "---\ntrigger: always_on\n---\n",
            Mcp = [(".devin/mcp_config.json", "mcpServers")],
        },
        new("bob", "IBM Bob", [".bob/skills"], [".bob/rules/spec.md"], [".bob"], [])
        {
            Settings = [(".bob/custom_modes.yaml", "modes.json")],
            Mcp = [(".bob/mcp.json", "mcpServers")],
        },
    ];

    /// <summary>The front matter of a rule file that is ours alone.</summary>
    public string RuleHeader { get; init; } = "";

    /// <summary>Its settings files, each with the file under <c>defaults/hosts</c> whose entries are merged into it.</summary>
    public (string Path, string Entries)[] Settings { get; init; } = [];

    /// <summary>The files that list its MCP servers, each with the key of that list.</summary>
    public (string Path, string Key)[] Mcp { get; init; } = [];

    /// <summary>Where its slash commands go, if a skill alone does not make one.</summary>
    public string? TomlCommands { get; init; }

    /// <summary>The YAML file that has to name the instruction file before it is read.</summary>
    public string? ReadList { get; init; }

    public static AgentHost Named(string id) =>
        All.Find(host => host.Id.Equals(id, StringComparison.OrdinalIgnoreCase))
        ?? throw SpecException.Usage(
            $"There is no agent '{id}'.",
            $"Name one or more of: {string.Join(", ", All.Select(host => host.Id))}."
        );

    /// <summary>The hosts that the project shows signs of; failing that, those on the PATH.</summary>
    public static List<AgentHost> Detect(FileStore files, RunContext context) =>
        All.FindAll(host => Array.Exists(host.Signs, sign => files.Exists(sign) || files.FolderExists(sign)))
            is { Count: > 0 } used
            ? used
            : All.FindAll(host =>
                Array.Exists(host.Commands, command => ProgramLocator.Find(context, command) is not null)
            );
}
