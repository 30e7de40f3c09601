using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace SpecFlowAgent.Core.Storage;

/// <summary>The <c>.local</c> folder: logs and caches of this checkout alone, which may be deleted at any time.</summary>
internal sealed class LocalFiles(ProjectRoot root)
{
    public string PathOf(string name) => $"{root.Local}/{name}";

    /// <summary>The full path for an entry, with its folder made and hidden from git.</summary>
    public string Prepare(string name)
    {
        var path = root.ResolveForWrite(PathOf(name));
        Directory.CreateDirectory(Path.GetDirectoryName(path) ?? path);
        if (new FileInfo(root.ResolveForWrite(PathOf(".gitignore"))) is { Exists: false } or { Length: 0 })
        {
            // Two first commands may meet here, before there is a lock to take.
            using var ignore = new FileStream(
                root.ResolveForWrite(PathOf(".gitignore")),
                FileMode.OpenOrCreate,
                FileAccess.Write,
                FileShare.ReadWrite
            );
            ignore.Write("*\n"u8);
        }

        return path;
    }

    public T? Load<T>(string name, JsonTypeInfo<T> type)
        where T : class
    {
        try
        {
            using var stream = File.OpenRead(root.FullPath(PathOf(name)));
            return JsonSerializer.Deserialize(stream, type);
        }
        catch (Exception error) when (error is IOException or JsonException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    public void Save<T>(string name, T value, JsonTypeInfo<T> type) =>
        AtomicFile.Write(Prepare(name), draft =>
            File.WriteAllBytes(draft, JsonSerializer.SerializeToUtf8Bytes(value, type))
        );

    public void Delete(string name)
    {
        if (root.ResolveForWrite(PathOf(name)) is var path && File.Exists(path))
        {
            File.Delete(path);
        }
    }
}
