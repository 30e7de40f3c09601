using System.Text.Json.Serialization;
using SpecFlowAgent.Core.Formats.Containers;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Archives;

/// <summary>
/// An archive that <c>spec export</c> wrote, with every checksum verified. <c>spec import --list</c> returns it.
/// </summary>
internal sealed record SpecArchive(string Project, bool Template, List<string> Parts, List<ArchivedFile> Files)
{
    public const string Format = "spec-archive";
    public const int Version = 1;
    public const string ManifestName = "manifest.json";

    /// <summary>Where the ZIP holds the files of the spec folder.</summary>
    public const string SpecFolder = "spec/";

    /// <summary>Where the ZIP holds the project's own skills.</summary>
    public const string SkillsFolder = "skills/";

    private const string ExportAgain = "Export it again.";

    [JsonPropertyName("format")]
    [JsonPropertyOrder(-1)]
    public string FormatName { get; } = Format;

    /// <summary>The bytes of each listed file, by its name in the ZIP.</summary>
    [JsonIgnore]
    public Dictionary<string, byte[]> Contents { get; init; } = [];

    /// <summary>Whether a ZIP says that it is an export. Nothing is verified yet.</summary>
    public static bool IsArchive(ZipReader zip) =>
        zip.Members.ContainsKey(ManifestName)
        && zip.GetMember(ManifestName).Head.Contains($"\"{Format}\"", StringComparison.Ordinal);

    public static SpecArchive Read(ZipReader zip)
    {
        // The ZIP may be a stranger's, so it is checked before even the manifest is unpacked.
        zip.RequireSmallAndSafe([]);
        var manifest = new JsonFile(zip.GetMember(ManifestName).ReadText(), "damaged-archive", ExportAgain);
        RequireKnownVersion(manifest, zip.Name);

        var files = ReadFileList(manifest);
        zip.RequireSmallAndSafe(files.Select(file => file.Path));
        var contents = files.ToDictionary(file => file.Path, file => zip.GetMember(file.Path).ReadBytes());
        RequireMatchingChecksums(files, contents, zip.Name);

        var project = manifest.GetString(manifest.Root["project"]) ?? "";
        var isTemplate = manifest.GetBool(manifest.Root["template"]) ?? false;
        var parts = manifest.GetStrings(manifest.Root["parts"]);
        return new SpecArchive(project, isTemplate, parts, files) { Contents = contents };
    }

    private static void RequireKnownVersion(JsonFile manifest, string zipName)
    {
        var version = manifest.GetInt(manifest.Root["version"]);
        if (version != Version)
        {
            throw SpecException.Unreadable(
                "archive-version",
                $"The archive has version {version}, and this tool reads {Version}.",
                "Run `dotnet tool update -g SpecFlowAgent`.",
                zipName
            );
        }
    }

    private static List<ArchivedFile> ReadFileList(JsonFile manifest)
    {
        var files = new List<ArchivedFile>();
        foreach (var entry in manifest.GetItems(manifest.Root["files"]))
        {
            var path = manifest.GetString(entry["path"]) ?? "";
            var size = manifest.GetInt(entry["size"]) ?? 0;
            var checksum = manifest.GetString(entry["sha256"]) ?? "";
            files.Add(new ArchivedFile(path, size, checksum));
        }

        return [.. files.DistinctBy(file => file.Path)];
    }

    private static void RequireMatchingChecksums(
        List<ArchivedFile> files,
        Dictionary<string, byte[]> contents,
        string zipName
    )
    {
        var changed = files.Find(file => Hash.Sha256(contents[file.Path]) != file.Sha256);
        if (changed is not null)
        {
            throw SpecException.Unreadable(
                "checksum",
                $"{changed.Path} does not match its checksum: it was changed after the export.",
                ExportAgain,
                zipName
            );
        }
    }
}
