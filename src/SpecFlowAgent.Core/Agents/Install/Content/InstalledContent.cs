using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Agents.Install.Content;

/// <summary>Reads and writes the place that a <see cref="ContentKey"/> names, whatever its kind.</summary>
internal static class InstalledContent
{
    /// <returns>Null if nothing is there.</returns>
    public static string? Read(FileStore files, ContentKey key) =>
        key.Kind switch
        {
            ContentKind.MarkedBlock => MarkedBlock.Read(files, key.Path),
            ContentKind.JsonEntry => new JsonEntry(files, key).Read(),
            _ => files.Read(key.Text)?.Text,
        };

    /// <summary>Fills the place, or with null empties it and takes away whatever was only there to hold it.</summary>
    public static void Write(FileStore files, ContentKey key, string? text)
    {
        switch (key.Kind)
        {
            case ContentKind.MarkedBlock:
                MarkedBlock.Write(files, key.Path, text);
                break;
            case ContentKind.JsonEntry:
                new JsonEntry(files, key).Write(text);
                break;
            case ContentKind.WholeFile when text is null:
                files.Delete(key.Path);
                break;
            default:
                files.Write(key.Text, text ?? "");
                break;
        }
    }
}
