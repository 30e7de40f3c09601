using System.Text;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Repository;

/// <summary>A file's contents at one time.</summary>
/// <param name="Bytes">For a symbolic link, its target's path.</param>
internal sealed record FileVersion(byte[] Bytes)
{
    private const int MaxMegabytes = 256;

    public bool IsLink { get; init; }

    public bool IsExecutable { get; init; }

    public bool IsText => Decode() is not null;

    /// <summary>Empty for a link or a binary file.</summary>
    public string Text => field ??= Decode()?.Text ?? "";

    /// <summary>Null if there is no such file.</summary>
    /// <param name="fullPath">Where it is.</param>
    /// <param name="shownAs">What messages call it.</param>
    public static FileVersion? Read(string fullPath, string shownAs)
    {
        var file = new FileInfo(fullPath);
        if (file.LinkTarget is { } target)
        {
            return new FileVersion(Encoding.UTF8.GetBytes(target)) { IsLink = true };
        }

        if (!file.Exists)
        {
            return null;
        }

        if (file.Length > MaxMegabytes * 1024L * 1024)
        {
            throw SpecException.Unreadable(
                "too-large",
                $"A changed file may have at most {MaxMegabytes} MB.",
                "Add it to .gitignore, or name a base that already has it with `spec prove --base`.",
                shownAs
            );
        }

        // Opening a pipe or a socket, whose length is 0, would wait for ever.
        var bytes = file.Length == 0 ? [] : File.ReadAllBytes(fullPath);
        var isExecutable = !OperatingSystem.IsWindows() && file.UnixFileMode.HasFlag(UnixFileMode.UserExecute);
        return new FileVersion(bytes) { IsExecutable = isExecutable };
    }

    public bool HasSameBytes(FileVersion? other) => other is not null && Bytes.AsSpan().SequenceEqual(other.Bytes);

    /// <summary>The same file with other text, in the same encoding.</summary>
    public FileVersion WithText(string text)
    {
        var file = (Decode() ?? TextFile.New("", "")) with { Text = text };
        return new FileVersion(file.Encode()) { IsExecutable = IsExecutable };
    }

    private TextFile? Decode() => IsLink ? null : TextFile.TryDecode("", Bytes);
}
