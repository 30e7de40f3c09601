namespace SpecFlowAgent.Core.Agents.Install.Content;

/// <summary>The kinds of place that a <see cref="ContentKey"/> can name, each with its spelling.</summary>
internal enum ContentKind
{
    /// <summary><c>path</c>: a file that is ours alone.</summary>
    WholeFile,

    /// <summary><c>path#block</c>: the lines between our markers in the user's file.</summary>
    MarkedBlock,

    /// <summary><c>path#a/b#id</c>: the entry with that id in the list at <c>a.b</c> of a JSON file.</summary>
    JsonEntry,

    /// <summary>A key with more parts than that. All of it is taken for the name of a file.</summary>
    Unknown,
}
