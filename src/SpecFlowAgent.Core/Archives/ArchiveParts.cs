using SpecFlowAgent.Core.Memory;
using SpecFlowAgent.Core.Plan;

namespace SpecFlowAgent.Core.Archives;

/// <summary>The parts that an archive can hold, told apart by the path below the spec folder.</summary>
internal static class ArchiveParts
{
    public const string Plan = "plan";
    public const string Skills = "skills";
    public const string Sources = "sources";

    public static readonly string[] All =
    [
        "prd",
        Plan,
        "memory",
        "lessons",
        "conventions",
        "config",
        "profiles",
        Skills,
        Sources,
        "other",
    ];

    public static readonly string[] Template = ["lessons", "conventions", "profiles", Skills];

    public static string Of(string path) =>
        path.Split('/') switch
        {
            ["PRD", _] => "prd",
            ["archive", "memory.md"]
            or [MemoryFiles.FileName or Backlog.FileName or "KNOWLEDGE.md" or MemoryDocuments.SecurityFileName] =>
                "memory",
            ["state.json"] or ["PRD" or "specs" or "archive" or "quick", ..] => Plan,
            [MemoryDocuments.ConsiderationsFileName] => "lessons",
            [MemoryDocuments.ConventionsFileName] => "conventions",
            ["config.json"] => "config",
            ["review-profiles" or "defaults" or "prompts", ..] => "profiles",
            [Sources, ..] => Sources,
            _ => "other",
        };
}
