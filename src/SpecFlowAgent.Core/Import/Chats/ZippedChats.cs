using SpecFlowAgent.Core.Formats.Containers;
using SpecFlowAgent.Core.Import.Readers;

namespace SpecFlowAgent.Core.Import.Chats;

/// <summary>Finds the members of an export's ZIP that some chat reader recognises.</summary>
internal static class ZippedChats
{
    /// <summary>Each file can be read only until the next is asked for, since its ZIP may be closed by then.</summary>
    public static IEnumerable<InputFile> FilesIn(InputFile zipFile) => FilesIn(zipFile, isNested: false);

    private static IEnumerable<InputFile> FilesIn(InputFile zipFile, bool isNested)
    {
        var readers = ImportReaders.OfKind<ChatFormatReader>();
        using var zip = new ZipReader(zipFile);
        var paths = CandidatePaths(zip, readers);
        RequireSmallEnough(zip, paths);
        foreach (var member in paths.Select(zip.GetMember))
        {
            if (!member.IsZip && readers.Exists(reader => reader.RecognizesZipMember(member)))
            {
                yield return member;
            }

            // An export may wrap its chats in a second ZIP, but not in a third.
            if (member.IsZip && !isNested)
            {
                foreach (var inner in FilesIn(member, isNested: true))
                {
                    yield return inner;
                }
            }
        }
    }

    private static List<string> CandidatePaths(ZipReader zip, List<ChatFormatReader> readers)
    {
        var extensions = readers.SelectMany(reader => reader.ZipExtensions).Append(".zip").ToHashSet();
        var paths = zip.Members.Keys.Where(path => !IsMacMetadata(path));
        return [.. paths.Where(path => extensions.Contains(Path.GetExtension(path))).Order(StringComparer.Ordinal)];
    }

    private static bool IsMacMetadata(string path) => path.StartsWith("__MACOSX/", StringComparison.Ordinal);

    private static void RequireSmallEnough(ZipReader zip, List<string> paths)
    {
        var unpackedBytes = paths.Sum(path => (double)zip.Members[path].Length);
        if (unpackedBytes > UnpackingStream.MaxBytes)
        {
            throw UnpackingStream.TooLarge(zip.Name, "16 GB");
        }
    }
}
