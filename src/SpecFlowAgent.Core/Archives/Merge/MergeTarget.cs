using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Archives.Merge;

/// <summary>Where a file of an archive goes in the project.</summary>
/// <param name="Path">Its path from the project's root.</param>
/// <param name="SpecName">Its path below the spec folder; null for a skill's file.</param>
/// <param name="SkillName">Its path below the skill folder; null for a file of the spec folder.</param>
internal sealed record MergeTarget(string Path, string? SpecName, string? SkillName)
{
    public const string StateName = "state.json";
    public const string ConfigName = "config.json";

    public bool IsStateOrConfig => SpecName is StateName or ConfigName;

    public bool IsInPlan => SpecName is not null && ArchiveParts.Of(SpecName) == ArchiveParts.Plan;

    /// <returns>Null for a file that an archive must not write.</returns>
    public static MergeTarget? For(string nameInZip, ProjectRoot root, string skillFolder)
    {
        if (nameInZip.StartsWith(SpecArchive.SpecFolder, StringComparison.Ordinal))
        {
            var name = nameInZip[SpecArchive.SpecFolder.Length..];
            return IsReserved(name) ? null : new MergeTarget(root.SpecPath(name), SpecName: name, SkillName: null);
        }

        if (nameInZip.StartsWith(SpecArchive.SkillsFolder, StringComparison.Ordinal))
        {
            var name = nameInZip[SpecArchive.SkillsFolder.Length..];
            return new MergeTarget($"{skillFolder}/{name}", SpecName: null, SkillName: name);
        }

        return null;
    }

    private static bool IsReserved(string specName)
    {
        // Under their exact names, these two are merged by rules of their own.
        if (specName is StateName or ConfigName)
        {
            return false;
        }

        // Other spellings of a name count too, since they are the same file on Windows and macOS.
        var firstSegment = specName.Split('/')[0];
        var normalized = firstSegment.TrimEnd('.', ' ').ToLowerInvariant();
        return normalized is ".local" or "agents.json" or StateName or ConfigName;
    }
}
