using SpecFlowAgent.Core.Agents.Install;
using SpecFlowAgent.Core.Briefing;
using SpecFlowAgent.Core.Formats.Containers;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Archives.Export;

/// <summary>The parts and files that an export holds, with a remark on what is left out.</summary>
internal sealed record ExportSelection(List<string> Parts, List<ExportEntry> Entries, List<string> Remarks)
{
    public const string ArchiveExtension = ".spec.zip";

    public static ExportSelection Choose(FileStore files, ExportOptions options)
    {
        RequireKnownParts(options.Parts);
        var parts = ArchiveParts.All.Where(part => IsWanted(part, options)).ToList();
        var specNames = ListSpecFolder(files);
        var candidates = FindCandidates(files, specNames, parts);
        var unsafeEntries = candidates.FindAll(entry => !IsSafe(entry, files.Root));
        var entries = candidates.Except(unsafeEntries).ToList();
        if (entries.Count == 0)
        {
            throw SpecException.Refused(
                "nothing-to-export",
                $"This project has nothing in: {string.Join(", ", parts)}.",
                "Run `spec export` without --only."
            );
        }

        var remarks = unsafeEntries.ConvertAll(DescribeUnsafe);
        if (LeavesOutChats(specNames, parts))
        {
            remarks.Add("Left out the imported chats; --with-sources adds them.");
        }

        return new ExportSelection(parts, entries, remarks);
    }

    private static void RequireKnownParts(List<string> parts)
    {
        if (parts.Except(ArchiveParts.All).FirstOrDefault() is { } unknown)
        {
            throw SpecException.Usage(
                $"There is no part '{unknown}'.",
                $"Name any of: {string.Join(", ", ArchiveParts.All)}."
            );
        }
    }

    private static bool IsWanted(string part, ExportOptions options)
    {
        if (options.Parts.Contains(part))
        {
            return true;
        }

        if (part == ArchiveParts.Sources)
        {
            return options.WithSources;
        }

        if (options.IsTemplate)
        {
            return ArchiveParts.Template.Contains(part);
        }

        return options.Parts.Count == 0;
    }

    /// <summary>The paths below the spec folder of the files that may be exported.</summary>
    private static List<string> ListSpecFolder(FileStore files)
    {
        var folder = files.Root.SpecDir;
        var names = files.FilesUnder(folder).Select(path => PathBelow(folder, path));

        // agents.json describes the files of this checkout, and would be false in any other.
        return [.. names.Where(name => name != "agents.json" && !IsArchive(name))];
    }

    private static List<ExportEntry> FindCandidates(FileStore files, List<string> specNames, List<string> parts)
    {
        var entries = new List<ExportEntry>();
        foreach (var name in specNames.Where(name => parts.Contains(ArchiveParts.Of(name))))
        {
            entries.Add(new ExportEntry(SpecArchive.SpecFolder + name, files.Root.SpecPath(name)));
        }

        if (parts.Contains(ArchiveParts.Skills))
        {
            // Several agents may each have a copy of a skill; the first one is taken.
            entries.AddRange(FindOwnSkills(files).DistinctBy(entry => entry.Name));
        }

        return entries;
    }

    /// <summary>The files in any agent's skill folder that the project added or changed.</summary>
    private static IEnumerable<ExportEntry> FindOwnSkills(FileStore files)
    {
        var folders = AgentHost.All.SelectMany(host => host.SkillFolders).Distinct();
        foreach (var folder in folders)
        {
            foreach (var path in files.FilesUnder(folder))
            {
                var name = PathBelow(folder, path);
                if (!Skill.IsAsShipped(name, files.TryReadText(path) ?? ""))
                {
                    yield return new ExportEntry(SpecArchive.SkillsFolder + name, path);
                }
            }
        }
    }

    private static bool LeavesOutChats(List<string> specNames, List<string> parts) =>
        parts.Contains(ArchiveParts.Plan)
        && !parts.Contains(ArchiveParts.Sources)
        && specNames.Exists(name => ArchiveParts.Of(name) == ArchiveParts.Sources);

    private static bool IsSafe(ExportEntry entry, ProjectRoot root) =>
        root.Contains(entry.SourcePath) && ZipReader.IsSafePath(entry.Name);

    private static string DescribeUnsafe(ExportEntry entry) =>
        $"Left out {entry.SourcePath}: it leads out of the project, or its name is not valid on every system.";

    private static bool IsArchive(string name) => name.EndsWith(ArchiveExtension, StringComparison.Ordinal);

    private static string PathBelow(string folder, string path) => path[(folder.Length + 1)..];
}
