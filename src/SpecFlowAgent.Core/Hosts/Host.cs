using SpecFlowAgent.Core.Projects;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Hosts;

/// <summary>A coding agent, as a row of data.</summary>
/// <param name="Id">What <c>--agent</c> takes.</param>
/// <param name="Name">What people call it.</param>
/// <param name="SkillFolders">Where it loads skills from; ours go in the first unless another already holds them.</param>
/// <param name="Signs">Files and folders that show that a project uses it.</param>
/// <param name="Commands">Its programs on the PATH.</param>
internal sealed record Host(string Id, string Name, string[] SkillFolders, string[] Signs, string[] Commands)
{
    /// <summary>Those that read the fewest folders come first, so that the others can share theirs.</summary>
    public static List<Host> All { get; } =
    [
        new("claude", "Claude Code", [".claude/skills"], [".claude", "CLAUDE.md"], ["claude"]),
        new("roo", "Roo Code or Zoo Code", [".roo/skills", ".agents/skills"], [".roo", ".roomodes"], []),
        new("cursor", "Cursor", [".cursor/skills", ".agents/skills", ".claude/skills"], [".cursor", ".cursorrules"], ["cursor", "cursor-agent"]),
    ];

    public static Host Named(string id) => All.Find(host => host.Id.Equals(id, StringComparison.OrdinalIgnoreCase))
        ?? throw SpecException.Usage($"There is no agent '{id}'.", $"Name one or more of: {string.Join(", ", All.Select(host => host.Id))}.");

    /// <summary>The hosts that the project shows signs of; failing that, those on the PATH.</summary>
    public static List<Host> Detect(FileStore files, Surroundings world) =>
        All.FindAll(host => Array.Exists(host.Signs, sign => files.Exists(sign) || files.FolderExists(sign))) is { Count: > 0 } used
            ? used
            : All.FindAll(host => Array.Exists(host.Commands, command => Programs.Find(world, command) is not null));
}
