using System.IO.Compression;

namespace SpecFlowAgent.Core.Formats.Containers;

/// <summary>A ZIP archive that is read in place. Nothing is ever extracted by a name that it gives.</summary>
internal sealed class ZipReader : IDisposable
{
    private const int MaxMembers = 200_000;
    private const int BufferBytes = 80 * 1024;

    private readonly ZipArchive archive;

    public ZipReader(InputFile file)
    {
        Name = file.Name;
        var stream = file.Open();
        try
        {
            // A ZIP is read from its end, so one inside another has to be unpacked first.
            var seekable = stream.CanSeek ? stream : CopyToTemporaryFile(stream);
            archive = new ZipArchive(seekable);
            Members = IndexMembers();
        }
        catch (InvalidDataException)
        {
            stream.Dispose();
            throw UnpackingStream.Damaged(Name, "the ZIP's table of contents is missing or unreadable.");
        }
    }

    public string Name { get; }

    /// <summary>The files in it by path, with forward slashes. Of two with the same path the first stays.</summary>
    public Dictionary<string, ZipArchiveEntry> Members { get; }

    /// <summary>Whether a path names something below the folder it is joined to, on every system.</summary>
    public static bool IsSafePath(string path)
    {
        var hasUnsafeCharacter = path.Any(c => char.IsControl(c) || c is '\\' or ':');
        return !hasUnsafeCharacter && path.Split('/').All(IsSafeSegment);
    }

    public InputFile GetMember(string path)
    {
        if (!Members.TryGetValue(path, out var entry))
        {
            throw UnpackingStream.Damaged(Name, $"its manifest lists {path}, which is not in it.");
        }

        var name = $"{Name}/{path}";
        return new InputFile(name, () => OpenEntry(entry, name));
    }

    /// <summary>For an archive that is read whole: refuses one that is too large or has an unsafe path.</summary>
    /// <param name="listed">The paths that its manifest names, which are checked as well.</param>
    public void RequireSmallAndSafe(IEnumerable<string> listed)
    {
        // Added up as doubles, since forged lengths could overflow a long.
        var unpackedBytes = Members.Values.Sum(entry => (double)entry.Length);
        if (unpackedBytes > InputFile.MaxBytesInMemory)
        {
            throw UnpackingStream.TooLarge(Name, "256 MB");
        }

        var unsafePath = Members.Keys.Concat(listed).FirstOrDefault(path => !IsSafePath(path));
        if (unsafePath is not null)
        {
            throw SpecException.Unreadable(
                "unsafe-path",
                $"The path '{unsafePath}' would leave the target folder. Nothing was changed.",
                "Do not trust this archive; ask for it to be exported again.",
                Name
            );
        }
    }

    public void Dispose() => archive.Dispose();

    private static bool IsSafeSegment(string segment)
    {
        // This covers "" and "..", and also ".. ", since Windows drops dots and spaces from the end of a name.
        var isOnlyDotsAndSpaces = segment.TrimEnd('.', ' ').Length == 0;
        return !isOnlyDotsAndSpaces && !segment.Equals(".git", StringComparison.OrdinalIgnoreCase);
    }

    private static string PathOf(ZipArchiveEntry entry) => entry.FullName.Replace('\\', '/');

    private static UnpackingStream OpenEntry(ZipArchiveEntry entry, string name)
    {
        if (entry.IsEncrypted)
        {
            throw SpecException.Unreadable(
                "encrypted",
                "The archive has a password.",
                "Unpack it yourself, and import the files.",
                name
            );
        }

        try
        {
            return new UnpackingStream(name, entry.Open(), entry.Crc32);
        }
        catch (InvalidDataException error)
        {
            throw UnpackingStream.Damaged(name, error.Message);
        }
    }

    private static FileStream CopyToTemporaryFile(Stream source)
    {
        var copy = new FileStream(
            Path.GetTempFileName(),
            FileMode.Truncate,
            FileAccess.ReadWrite,
            FileShare.None,
            BufferBytes,
            FileOptions.DeleteOnClose
        );
        using (source)
        {
            source.CopyTo(copy);
        }

        return copy;
    }

    private Dictionary<string, ZipArchiveEntry> IndexMembers()
    {
        if (archive.Entries.Count > MaxMembers)
        {
            throw UnpackingStream.TooLarge(Name, "200,000 files");
        }

        // The entry of a folder has no name.
        var files = archive.Entries.Where(entry => entry.Name.Length > 0);
        return files.DistinctBy(PathOf).ToDictionary(PathOf);
    }
}
