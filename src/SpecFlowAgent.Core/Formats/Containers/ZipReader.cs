using System.IO.Compression;

namespace SpecFlowAgent.Core.Formats.Containers;

/// <summary>A ZIP archive that is read in place. Nothing is ever extracted by a name that it gives.</summary>
internal sealed class ZipReader : IDisposable
{
    private const int MostMembers = 200_000;

    private readonly ZipArchive archive;

    public ZipReader(InputFile file)
    {
        Name = file.Name;
        var stream = file.Open();
        try
        {
            archive = new(stream.CanSeek ? stream : Spooled(stream));
            Members =
                archive.Entries.Count > MostMembers
                    ? throw UnpackingStream.TooLarge(Name, "200,000 files")
                    : archive.Entries.Where(entry => entry.Name.Length > 0).DistinctBy(PathOf).ToDictionary(PathOf);
        }
        catch (InvalidDataException)
        {
            stream.Dispose();
            throw UnpackingStream.Damaged(Name, "the ZIP's table of contents is missing or unreadable.");
        }
    }

    public string Name { get; }

    public Dictionary<string, ZipArchiveEntry> Members { get; }

    /// <summary>Whether a path names something below the folder it is joined to, on every system.</summary>
    public static bool IsSafe(string path) =>
        !path.Any(c => char.IsControl(c) || c is '\\' or ':')
        && Array.TrueForAll(path.Split('/'), part =>
            part.TrimEnd('.', ' ').Length > 0 && !part.Equals(".git", StringComparison.OrdinalIgnoreCase)
        );

    public InputFile Member(string path)
    {
        var name = $"{Name}/{path}";
        var entry = Members.GetValueOrDefault(path)
            ?? throw UnpackingStream.Damaged(Name, $"its manifest lists {path}, which is not in it.");
        return new(name, () =>
        {
            try
            {
                return entry.IsEncrypted
                    ? throw SpecException.Unreadable(
                        "encrypted",
                        "The archive has a password.",
                        "Unpack it yourself, and import the files.",
                        name
                    )
                    : new UnpackingStream(name, entry.Open(), entry.Crc32);
            }
            catch (InvalidDataException error)
            {
                throw UnpackingStream.Damaged(name, error.Message);
            }
        });
    }

    /// <summary>For an archive that is read whole: refuses it if it is too large or a path in it leads elsewhere.</summary>
    public void RequireSmallAndSafe(IEnumerable<string> listed)
    {
        if (Members.Values.Sum(entry => (double)entry.Length) > InputFile.MaxBytesInMemory)
        {
            throw UnpackingStream.TooLarge(Name, "256 MB");
        }

        if (Members.Keys.Concat(listed).FirstOrDefault(path => !IsSafe(path)) is { } escape)
        {
            throw SpecException.Unreadable(
                "unsafe-path",
                $"The path '{escape}' would leave the target folder. Nothing was changed.",
                "Do not trust this archive; ask for it to be exported again.",
                Name
            );
        }
    }

    public void Dispose() => archive.Dispose();

    private static string PathOf(ZipArchiveEntry entry) => entry.FullName.Replace('\\', '/');

    // A ZIP is read from its end, so one inside another has to be unpacked first.
    private static FileStream Spooled(Stream source)
    {
        var copy = new FileStream(
            Path.GetTempFileName(),
            FileMode.Truncate,
            FileAccess.ReadWrite,
            FileShare.None,
            81920,
            FileOptions.DeleteOnClose
        );
        using (source)
        {
            source.CopyTo(copy);
        }

        return copy;
    }
}
