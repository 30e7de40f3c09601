using SpecFlowAgent.Core.Importing;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Sharing;

/// <summary>What the user gave to <c>import</c>: chats, another tool's files, or one of our archives.</summary>
internal sealed record ImportSource(List<ImportFile> Chats, Harvest? Harvest = null, SpecArchive? Archive = null)
{
    public static ImportSource At(string path, Surroundings world)
    {
        var full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path, world.Directory));
        return Directory.Exists(full) ? InFolder(full, path) : Of(ImportFile.At(full, path));
    }

    public static ImportSource Of(ImportFile file) =>
        file.IsZip ? InZip(file)
        : ChatReader.IsJson(file) ? new([file])
        : InstructionFiles.Is(file) ? new([], InstructionFiles.Read([file]))
        : ForeignPlans.Is(file) ? new([], ForeignPlans.Read([file]))
        : Stato.IsBundle(file) ? new([], new Stato(file.Name).FromBundle(file.ReadText()))
        : Stato.IsManifest(file)
            ? throw SpecException.Unreadable(
                "manifest-only",
                "This is the manifest of a .stato archive, without its modules.",
                "Import the .stato file itself.",
                file.Name,
                1
            )
        : new([file]);

    private static ImportSource InZip(ImportFile file)
    {
        using var zip = new Zip(file);
        return zip.Members.ContainsKey(Stato.Manifest) ? new([], new Stato(file.Name).FromArchive(zip))
            : SpecArchive.Is(zip) ? new([], Archive: SpecArchive.Read(zip))
            : new([file]);
    }

    private static ImportSource InFolder(string folder, string shownAs)
    {
        var near = ((string[])["", "rules", ".cursor/rules"])
            .Select(child => Path.Join(folder, child))
            .Where(Directory.Exists)
            .SelectMany(child =>
                Directory.GetFiles(
                    child,
                    "*",
                    Path.GetFileName(child) == "rules" ? SearchOption.AllDirectories : SearchOption.TopDirectoryOnly
                )
            )
            .Order(StringComparer.Ordinal)
            .ToList();
        // A Roo task is in its folder twice; an unpacked export has its chats beside the account's data.
        var chats = near.FindAll(path =>
            Path.GetFileName(path) is "api_conversation_history.json" || ChatReader.IsShard(path)
        )
            is [_, ..] found
            ? found
            : near.FindAll(path => Path.GetFileName(path) is "ui_messages.json");
        return ForeignPlans.Under(folder) is [_, ..] plans ? new([], ForeignPlans.Read(Open(plans)))
            : chats.Count > 0 ? new(Open(chats))
            : near.FindAll(InstructionFiles.HasName) is [_, ..] rules ? new([], InstructionFiles.Read(Open(rules)))
            : throw SpecException.Unreadable(
                "unknown-format",
                "This folder has no plan, chat or instruction file.",
                $"Name a file. {ChatReader.Formats}",
                shownAs
            );

        List<ImportFile> Open(List<string> paths) =>
            [
                .. paths
                    .Distinct()
                    .Select(path =>
                        ImportFile.At(
                            path,
                            FileStore
                                .Join(shownAs.TrimEnd('/', '\\'), Path.GetRelativePath(folder, path))
                                .Replace('\\', '/')
                        )
                    ),
            ];
    }
}
