using System.Text.Json.Serialization;
using SpecFlowAgent.Core.Formats.Containers;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Archives;

/// <summary>An archive that <c>spec export</c> wrote, with every checksum verified.</summary>
internal sealed record SpecArchive(string Project, bool Template, List<string> Parts, List<ArchivedFile> Files)
{
    public const string Format = "spec-archive";
    public const int Version = 1;
    public const string Manifest = "manifest.json";
    public const string SpecFolder = "spec/";
    public const string SkillsFolder = "skills/";

    [JsonPropertyName("format")]
    [JsonPropertyOrder(-1)]
    public string FormatName { get; } = Format;

    [JsonIgnore]
    public Dictionary<string, byte[]> Contents { get; init; } = [];

    public static bool Is(ZipReader zip) =>
        zip.Members.ContainsKey(Manifest)
        && zip.Member(Manifest).Head.Contains($"\"{Format}\"", StringComparison.Ordinal);

    public static SpecArchive Read(ZipReader zip)
    {
        zip.RequireSmallAndSafe([]);
        var manifest = new JsonFile(zip.Member(Manifest).ReadText(), "damaged-archive", "Export it again.");
        if (manifest.Int(manifest.Root["version"]) is not Version and var version)
        {
            throw SpecException.Unreadable(
                "archive-version",
                $"The archive has version {version}, and this tool reads {Version}.",
                "Run `dotnet tool update -g SpecFlowAgent`.",
                zip.Name
            );
        }

        var listed = manifest
            .Array(manifest.Root["files"])
            .Select(each => new ArchivedFile(
                manifest.String(each["path"]) ?? "",
                manifest.Int(each["size"]) ?? 0,
                manifest.String(each["sha256"]) ?? ""
            ))
            .DistinctBy(each => each.Path)
            .ToList();
        zip.RequireSmallAndSafe(listed.Select(each => each.Path));
        var contents = listed.ToDictionary(each => each.Path, each => zip.Member(each.Path).ReadBytes());
        return listed.Find(each => Hash.Of(contents[each.Path]) != each.Sha256) is { } changed
            ? throw SpecException.Unreadable(
                "checksum",
                $"{changed.Path} does not match its checksum: it was changed after the export.",
                "Export it again.",
                zip.Name
            )
            : new(
                manifest.String(manifest.Root["project"]) ?? "",
                manifest.Bool(manifest.Root["template"]) ?? false,
                manifest.Strings(manifest.Root["parts"]),
                listed
            )
            {
                Contents = contents,
            };
    }
}
