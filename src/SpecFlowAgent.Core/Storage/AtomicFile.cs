namespace SpecFlowAgent.Core.Storage;

/// <summary>Writes a file that is not part of the books, so that a reader sees the old one or the new, and never half.</summary>
internal static class AtomicFile
{
    public static void Write(string path, Action<string> fillDraft)
    {
        var draft = $"{path}.{Guid.NewGuid():N}.tmp";
        Directory.CreateDirectory(Path.GetDirectoryName(path) ?? ".");
        try
        {
            fillDraft(draft);
            File.Move(draft, path, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }
}
