using SpecFlowAgent.Core.Formats.Containers;
using SpecFlowAgent.Core.Import.Readers;

namespace SpecFlowAgent.Core.Import;

/// <summary>Asks the readers of <see cref="ImportReaders"/> what a file or a folder is.</summary>
internal static class SourceDetector
{
    private delegate IEnumerable<string> FolderSearch(ImportReader reader);

    public static ImportSource Detect(string path, RunContext context)
    {
        var fullPath = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path, context.Directory));
        if (Directory.Exists(fullPath))
        {
            return DetectFolder(new ImportFolder(fullPath, path));
        }

        return Detect(InputFile.FromPath(fullPath, path));
    }

    /// <summary>What no other reader claims is left to the chat readers, which are asked as it is streamed.</summary>
    public static ImportSource Detect(InputFile file)
    {
        var source = file.IsZip ? TryReadArchive(file) : TryReadToolFile(file);
        return source ?? new ImportSource.ChatFiles([file]);
    }

    private static ImportSource? TryReadArchive(InputFile file)
    {
        using var zip = new ZipReader(file);
        var reader = ImportReaders.OfKind<ArchiveReader>().Find(each => each.Recognizes(zip));
        return reader?.Read(zip);
    }

    private static ImportSource.ToolFiles? TryReadToolFile(InputFile file)
    {
        var reader = ImportReaders.OfKind<ToolFileReader>().Find(each => each.Recognizes(file));
        return reader is null ? null : new ImportSource.ToolFiles(reader.Read([file]));
    }

    private static ImportSource DetectFolder(ImportFolder folder)
    {
        FolderSearch firstChoice = reader => reader.FindInFolder(folder);
        FolderSearch fallback = reader => reader.FindFallbackInFolder(folder);

        // A tool's fallback comes last of all: instruction files lie in almost any folder.
        ImportSource? source = TryReadToolFiles(folder, firstChoice);
        source ??= TryFindChats(folder, firstChoice);
        source ??= TryFindChats(folder, fallback);
        source ??= TryReadToolFiles(folder, fallback);
        return source ?? throw NothingFound(folder);
    }

    /// <summary>The files of the first reader that finds any.</summary>
    private static ImportSource.ToolFiles? TryReadToolFiles(ImportFolder folder, FolderSearch search)
    {
        foreach (var reader in ImportReaders.OfKind<ToolFileReader>())
        {
            var files = folder.Open(search(reader));
            if (files.Count > 0)
            {
                return new ImportSource.ToolFiles(reader.Read(files));
            }
        }

        return null;
    }

    /// <summary>The files of all chat readers together.</summary>
    private static ImportSource.ChatFiles? TryFindChats(ImportFolder folder, FolderSearch search)
    {
        var paths = ImportReaders.OfKind<ChatFormatReader>().SelectMany(reader => search(reader));
        var files = folder.Open(paths.Order(StringComparer.Ordinal));
        return files.Count == 0 ? null : new ImportSource.ChatFiles(files);
    }

    private static SpecException NothingFound(ImportFolder folder) =>
        SpecException.Unreadable(
            "unknown-format",
            "This folder has no plan, chat or instruction file.",
            $"Name a file. {FormatHint.Build()}",
            folder.ShownAs
        );
}
