using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace SpecFlowAgent.Core.Storage;

/// <summary>The <c>.local</c> folder: logs and caches of this checkout, which may be deleted at any time.</summary>
internal sealed class LocalFiles(ProjectRoot root)
{
    /// <summary>An entry's path, relative to the project.</summary>
    public string PathOf(string name) => $"{root.LocalDir}/{name}";

    /// <summary>The full path for an entry, with its folder made and hidden from git.</summary>
    public string PrepareForWrite(string name)
    {
        var path = root.ResolveForWrite(PathOf(name));
        Directory.CreateDirectory(Path.GetDirectoryName(path) ?? path);
        HideFromGit();
        return path;
    }

    /// <summary>Reads a JSON entry; null if it is missing or damaged.</summary>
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

    public void Save<T>(string name, T value, JsonTypeInfo<T> type)
    {
        var path = PrepareForWrite(name);
        var json = JsonSerializer.SerializeToUtf8Bytes(value, type);
        AtomicFile.Write(path, draft => File.WriteAllBytes(draft, json));
    }

    /// <summary>Saves a cache, but not outside a project, and not where the checkout is read-only.</summary>
    public void TrySaveCache<T>(string name, T value, JsonTypeInfo<T> type)
    {
        if (!Directory.Exists(root.FullPath(root.SpecDir)))
        {
            return;
        }

        try
        {
            Save(name, value, type);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The command still gets its answer, only not a faster one next time.
        }
    }

    public void Delete(string name)
    {
        var path = root.ResolveForWrite(PathOf(name));
        if (File.Exists(path))
        {
            File.Delete(path);
        }
    }

    private void HideFromGit()
    {
        var path = root.ResolveForWrite(PathOf(".gitignore"));
        if (new FileInfo(path) is { Exists: true, Length: > 0 })
        {
            return;
        }

        // Two first commands may meet here, before there is a lock to take.
        using var stream = new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.ReadWrite);
        stream.Write("*\n"u8);
    }
}
