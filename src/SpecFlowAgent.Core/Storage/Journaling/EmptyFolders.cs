namespace SpecFlowAgent.Core.Storage.Journaling;

/// <summary>Clears away the folders that deleting a file has left empty.</summary>
internal static class EmptyFolders
{
    public static void DeleteUpFrom(ProjectRoot root, string folder)
    {
        while (folder.Length > 0 && TryDelete(new DirectoryInfo(root.FullPath(folder))))
        {
            folder = ProjectPath.FolderOf(folder);
        }
    }

    private static bool TryDelete(DirectoryInfo directory)
    {
        if (directory.LinkTarget is not null || directory.EnumerateFileSystemInfos().Any())
        {
            return false;
        }

        try
        {
            directory.Delete();
            return true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Windows keeps a folder that is some program's working directory. An empty one does no harm.
            return false;
        }
    }
}
