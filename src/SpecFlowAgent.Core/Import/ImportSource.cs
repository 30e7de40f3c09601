using SpecFlowAgent.Core.Archives;
using SpecFlowAgent.Core.Formats.Containers;
using SpecFlowAgent.Core.Import.Chats;
using SpecFlowAgent.Core.Import.Plans;
using SpecFlowAgent.Core.Import.Rules;
using SpecFlowAgent.Core.Import.Stato;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Import;

/// <summary>What the user gave to <c>import</c>: chats, another tool's files, or one of our archives.</summary>
internal sealed record ImportSource(List<InputFile> Chats, ImportedContent? Harvest = null, SpecArchive? Archive = null)
{
    public static ImportSource At(string path, RunContext context)
    {
        var full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path, context.Directory));
        return Directory.Exists(full) ? InFolder(full, path) : Of(InputFile.At(full, path));
    }

    public static ImportSource Of(InputFile file) =>
        file.IsZip ? InZip(file)
        : ChatReader.IsJson(file) ? new([file])
        : InstructionFileReader.Is(file) ? new([], InstructionFileReader.Read([file]))
        : ForeignPlanReader.Is(file) ? new([], ForeignPlanReader.Read([file]))
        : StatoReader.IsBundle(file) ? new([], new StatoReader(file.Name).FromBundle(file.ReadText()))
        : StatoReader.IsManifest(file)
            ? throw SpecException.Unreadable(
                "manifest-only",
                "This is the manifest of a .stato archive, without its modules.",
                "Import the .stato file itself.",
                file.Name,
                1
            )
        : new([file]);

    private static ImportSource InZip(InputFile file)
    {
        using var zip = new ZipReader(file);
        return zip.Members.ContainsKey(StatoReader.Manifest) ? new([], new StatoReader(file.Name).FromArchive(zip))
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
        return ForeignPlanReader.Under(folder) is [_, ..] plans ? new([], ForeignPlanReader.Read(Open(plans)))
            : chats.Count > 0 ? new(Open(chats))
            : near.FindAll(InstructionFileReader.HasName) is [_, ..] rules
                ? new([], InstructionFileReader.Read(Open(rules)))
            : throw SpecException.Unreadable(
                "unknown-format",
                "This folder has no plan, chat or instruction file.",
                $"Name a file. {ChatReader.Formats}",
                shownAs
            );

        List<InputFile> Open(List<string> paths) =>
            [
                .. paths
                    .Distinct()
                    .Select(path =>
                        InputFile.At(
                            path,
                            ProjectPath
                                .Join(shownAs.TrimEnd('/', '\\'), Path.GetRelativePath(folder, path))
                                .Replace('\\', '/')
                        )
                    ),
            ];
    }
}
