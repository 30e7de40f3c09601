using SpecFlowAgent.Core.Plan.Memory;

namespace SpecFlowAgent.Core.Archives;

/// <summary>The parts that an archive can hold, as <c>--only</c> and the manifest name them.</summary>
internal static class ArchiveParts
{
    public const string Prd = "prd";
    public const string Plan = "plan";
    public const string Memory = "memory";
    public const string Lessons = "lessons";
    public const string Conventions = "conventions";
    public const string Config = "config";
    public const string Profiles = "profiles";
    public const string Skills = "skills";
    public const string Sources = "sources";
    public const string Other = "other";

    public static readonly string[] All =
    [
        Prd,
        Plan,
        Memory,
        Lessons,
        Conventions,
        Config,
        Profiles,
        Skills,
        Sources,
        Other,
    ];

    /// <summary>What <c>--template</c> exports: know-how, without progress.</summary>
    public static readonly string[] Template = [Lessons, Conventions, Profiles, Skills];

    /// <summary>The part that a file belongs to, by its path below the spec folder.</summary>
    public static string Of(string path) =>
        path.Split('/') switch
        {
            ["PRD", _] => Prd,
            ["archive", "memory.md"] => Memory,
            [MemoryFiles.FileName or Backlog.FileName or "KNOWLEDGE.md" or MemoryDocuments.SecurityFileName] => Memory,
            ["state.json"] => Plan,
            ["PRD" or "specs" or "archive" or "quick" or "team", ..] => Plan,
            [MemoryDocuments.ConsiderationsFileName] => Lessons,
            [MemoryDocuments.ConventionsFileName] => Conventions,
            ["config.json"] => Config,
            ["review-profiles" or "defaults" or "prompts", ..] => Profiles,
            ["sources", ..] => Sources,
            _ => Other,
        };
}
