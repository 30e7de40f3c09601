using SpecFlowAgent.Core.Storage.Journaling;

namespace SpecFlowAgent.Core.Storage;

/// <summary>
/// Writes one file outside any <see cref="Transaction"/>, so that a reader sees the old or the new, and never half.
/// </summary>
internal static class AtomicFile
{
    /// <param name="path">The full path of the file.</param>
    /// <param name="fillDraft">Writes the contents to the temporary path that it is given.</param>
    public static void Write(string path, Action<string> fillDraft)
    {
        var draft = $"{path}.{Guid.NewGuid():N}.tmp";
        Directory.CreateDirectory(Path.GetDirectoryName(path) ?? ".");
        try
        {
            fillDraft(draft);
            BusyFiles.Retry(Path.GetFileName(path), () => File.Move(draft, path, overwrite: true));
        }
        finally
        {
            File.Delete(draft);
        }
    }
}
