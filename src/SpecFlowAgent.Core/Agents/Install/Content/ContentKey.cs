namespace SpecFlowAgent.Core.Agents.Install.Content;

/// <summary>Names a place where spec installs something.</summary>
/// <param name="Text">The key as <c>agents.json</c> stores it, so its spelling cannot change.</param>
/// <param name="Kind">What kind of place it is.</param>
/// <param name="Path">The file.</param>
internal sealed record ContentKey(string Text, ContentKind Kind, string Path)
{
    /// <summary>For a JSON entry, the keys that lead to its list, joined by slashes.</summary>
    public string ListPath { get; private init; } = "";

    /// <summary>For a JSON entry, what tells it from the others in its list.</summary>
    public string EntryId { get; private init; } = "";

    public static ContentKey ForFile(string path) => Parse(path);

    public static ContentKey ForBlock(string path) => Parse($"{path}#block");

    public static ContentKey ForJsonEntry(string path, string listPath, string id) => Parse($"{path}#{listPath}#{id}");

    public static ContentKey Parse(string text)
    {
        var parts = text.Split('#');
        var path = parts[0];
        return parts switch
        {
            [_] => new ContentKey(text, ContentKind.WholeFile, path),
            [_, _] => new ContentKey(text, ContentKind.MarkedBlock, path),
            [_, var list, var id] => new ContentKey(text, ContentKind.JsonEntry, path)
            {
                ListPath = list,
                EntryId = id,
            },
            _ => new ContentKey(text, ContentKind.Unknown, path),
        };
    }
}
