using SpecFlowAgent.Core.Processes;
using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Agents.Install;

/// <summary>A coding agent that spec can install its skills for, as a row of data.</summary>
internal sealed record AgentHost
{
    public const string AgentsFile = "AGENTS.md";
    public const string ClaudeFile = "CLAUDE.md";

    /// <summary>Those that read the fewest places come first, so that the others can share theirs.</summary>
    public static List<AgentHost> All { get; } =
    [
        new()
        {
            Id = "claude",
            Name = "Claude Code",
            SkillFolders = [".claude/skills"],
            InstructionFiles = [ClaudeFile],
            MarkerPaths = [".claude", ClaudeFile],
            Programs = ["claude"],
            Settings = new SettingsFile(".claude/settings.json", Template: "claude-hooks.json"),
            McpFiles = [new McpFile(".mcp.json", Key: "mcpServers")],
        },
        new()
        {
            Id = "codex",
            Name = "Codex",
            SkillFolders = [".agents/skills"],
            InstructionFiles = [AgentsFile],
            MarkerPaths = [".codex"],
            Programs = ["codex"],
            McpFiles =
            [
                new McpFile(".codex/config.toml", Key: "mcp_servers", McpFormat.Toml, TimeoutKey: "tool_timeout_sec"),
            ],
        },
        new()
        {
            Id = "generic",
            Name = "Any AGENTS.md reader",
            SkillFolders = [".agents/skills"],
            InstructionFiles = [AgentsFile],
        },
        new()
        {
            Id = "aider",
            Name = "Aider",
            SkillFolders = [".agents/skills"],
            InstructionFiles = [AgentsFile],
            MarkerPaths = [".aider.conf.yml"],
            Programs = ["aider"],
            ReadListFile = ".aider.conf.yml",
        },
        new()
        {
            Id = "gemini",
            Name = "Gemini CLI",
            SkillFolders = [".gemini/skills", ".agents/skills"],
            InstructionFiles = ["GEMINI.md"],
            MarkerPaths = [".gemini", "GEMINI.md"],
            Programs = ["gemini"],
            TomlCommandFolder = ".gemini/commands",
            McpFiles = [new McpFile(".gemini/settings.json", Key: "mcpServers")],
        },
        new()
        {
            Id = "goose",
            Name = "Goose",
            SkillFolders = [".agents/skills", ".claude/skills"],
            InstructionFiles = [".goosehints"],
            MarkerPaths = [".goose", ".goosehints"],
        },
        new()
        {
            Id = "opencode",
            Name = "OpenCode",
            SkillFolders = [".opencode/skills", ".agents/skills", ".claude/skills"],
            InstructionFiles = [AgentsFile],
            MarkerPaths = [".opencode", "opencode.json"],
            Programs = ["opencode"],
            McpFiles = [new McpFile("opencode.json", Key: "mcp", McpFormat.LocalJson)],
        },
        new()
        {
            Id = "roo",
            Name = "Roo Code or Zoo Code",
            SkillFolders = [".roo/skills", ".agents/skills"],
            InstructionFiles = [".roo/rules/spec.md", AgentsFile],
            MarkerPaths = [".roo", ".roomodes"],
            Settings = new SettingsFile(".roomodes", Template: "modes.json"),
            McpFiles = [new McpFile(".roo/mcp.json", Key: "mcpServers", TimeoutKey: "timeout")],
        },
        new()
        {
            Id = "cursor",
            Name = "Cursor",
            SkillFolders = [".cursor/skills", ".agents/skills", ".claude/skills"],
            InstructionFiles = [".cursor/rules/spec.mdc", AgentsFile],
            MarkerPaths = [".cursor", ".cursorrules"],
            Programs = ["cursor", "cursor-agent"],
            RuleHeader = "---\ndescription: The spec workflow\nalwaysApply: true\n---\n",
            Settings = new SettingsFile(".cursor/hooks.json", Template: "cursor-hooks.json"),
            McpFiles = [new McpFile(".cursor/mcp.json", Key: "mcpServers")],
        },
        new()
        {
            Id = "copilot",
            Name = "GitHub Copilot",
            SkillFolders = [".github/skills", ".agents/skills", ".claude/skills"],
            InstructionFiles = [".github/copilot-instructions.md", AgentsFile],
            MarkerPaths = [".github/copilot-instructions.md"],
            Programs = ["copilot"],
            McpFiles =
            [
                new McpFile(".vscode/mcp.json", Key: "servers", McpFormat.StdioJson),
                new McpFile(".mcp.json", Key: "mcpServers"),
            ],
        },
        new()
        {
            Id = "windsurf",
            Name = "Windsurf or Devin",
            SkillFolders = [".devin/skills"],
            InstructionFiles = [".devin/rules/spec.md"],
            MarkerPaths = [".devin", ".windsurf"],
            Programs = ["windsurf"],
            RuleHeader = "---\ntrigger: always_on\n---\n",
            McpFiles = [new McpFile(".devin/mcp_config.json", Key: "mcpServers")],
        },
        new()
        {
            Id = "bob",
            Name = "IBM Bob",
            SkillFolders = [".bob/skills"],
            InstructionFiles = [".bob/rules/spec.md"],
            MarkerPaths = [".bob"],
            IgnoreFile = AgentIgnoreFiles.BobFile,
            Settings = new SettingsFile(".bob/custom_modes.yaml", Template: "modes.json"),
            McpFiles = [new McpFile(".bob/mcp.json", Key: "mcpServers")],
        },
    ];

    public static string[] Ids => [.. All.Select(host => host.Id)];

    /// <summary>What <c>--agent</c> takes.</summary>
    public required string Id { get; init; }

    /// <summary>What people call it.</summary>
    public required string Name { get; init; }

    /// <summary>Where it loads skills from; ours go in the first unless another already holds them.</summary>
    public required string[] SkillFolders { get; init; }

    /// <summary>The instruction files that it reads; one is chosen in the same way.</summary>
    public required string[] InstructionFiles { get; init; }

    /// <summary>Files and folders that show that a project uses it.</summary>
    public string[] MarkerPaths { get; init; } = [];

    /// <summary>Its programs on the PATH.</summary>
    public string[] Programs { get; init; } = [];

    /// <summary>The front matter of a rule file that is ours alone.</summary>
    public string RuleHeader { get; init; } = "";

    /// <summary>The file that takes our hooks or modes, if it has one.</summary>
    public SettingsFile? Settings { get; init; }

    /// <summary>The files that list its MCP servers.</summary>
    public McpFile[] McpFiles { get; init; } = [];

    /// <summary>Where its slash commands go, if a skill alone does not make one.</summary>
    public string? TomlCommandFolder { get; init; }

    /// <summary>The YAML file that has to name the instruction file before it is read.</summary>
    public string? ReadListFile { get; init; }

    /// <summary>The file that lists what it must not read, if spec adds to it.</summary>
    public string? IgnoreFile { get; init; }

    public static AgentHost Named(string id) =>
        All.Find(host => host.Id.Equals(id, StringComparison.OrdinalIgnoreCase))
        ?? throw UsageError($"There is no agent '{id}'.");

    /// <summary>An error whose fix lists the ids.</summary>
    public static SpecException UsageError(string message) =>
        SpecException.Usage(message, $"Name one or more of: {string.Join(", ", Ids)}.");

    /// <summary>The hosts that the project shows signs of; failing that, those on the PATH.</summary>
    public static List<AgentHost> Detect(FileStore files, RunContext context)
    {
        var used = All.FindAll(host => host.IsUsedIn(files));
        return used.Count > 0 ? used : All.FindAll(host => host.IsOnPath(context));
    }

    private bool IsUsedIn(FileStore files) => MarkerPaths.Any(path => files.Exists(path) || files.FolderExists(path));

    private bool IsOnPath(RunContext context) =>
        Programs.Any(program => ProgramLocator.Find(context, program) is not null);
}
