namespace SpecFlowAgent.Core.Storage;

/// <summary>Copies and deletes files of any kind, in folders that are spec's own.</summary>
internal static class FileCopy
{
    /// <summary>Replaces whatever is at the target. A pipe or a socket becomes an empty file.</summary>
    public static void Copy(FileInfo source, string target)
    {
        Remove(target);
        if (source.Length == 0)
        {
            File.WriteAllBytes(target, []);
            return;
        }

        source.CopyTo(target);
    }

    /// <summary>Deletes a file, a link or a whole folder, read-only or not. It never follows a link.</summary>
    public static void Remove(string path)
    {
        var folder = new DirectoryInfo(path);
        if (folder is { Exists: true, LinkTarget: null })
        {
            folder.Attributes &= ~FileAttributes.ReadOnly;
            foreach (var entry in Directory.GetFileSystemEntries(path))
            {
                Remove(entry);
            }
        }

        if (folder.Exists)
        {
            folder.Delete();
            return;
        }

        if (OperatingSystem.IsWindows() && new FileInfo(path) is { Exists: true, IsReadOnly: true } file)
        {
            file.IsReadOnly = false;
        }

        if (Directory.Exists(Path.GetDirectoryName(path)))
        {
            File.Delete(path);
        }
    }
}
