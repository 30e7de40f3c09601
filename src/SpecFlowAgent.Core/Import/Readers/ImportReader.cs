namespace SpecFlowAgent.Core.Import.Readers;

/// <summary>
/// One format that <c>spec import</c> reads. It has no state, and is listed in <see cref="ImportReaders"/>.
/// </summary>
/// <remarks>
/// Pick the base class by the input:
/// <list type="bullet">
/// <item><see cref="JsonChatReader"/>: JSON in which one object is a whole conversation.</item>
/// <item><see cref="JsonLogReader"/>: JSON lines, or a JSON list, in which one object is a message or an event.</item>
/// <item><see cref="AgentLogs.AgentLogReader"/>: such a log that <c>--agent</c> should find by itself.</item>
/// <item><see cref="TextChatReader"/>: a chat in plain text, Markdown or HTML.</item>
/// <item><see cref="ToolFileReader"/>: rules, memory or a plan, which go straight into the project.</item>
/// <item><see cref="ArchiveReader"/>: a ZIP that is a format of its own, not just a wrapper around chats.</item>
/// </list>
/// Archive readers and tool file readers are asked before any chat reader, wherever they stand in the list.
/// </remarks>
internal abstract class ImportReader
{
    /// <summary>The format's name in the "spec reads ..." hint, such as "ChatGPT". Null leaves it out.</summary>
    public abstract string? HintName { get; }

    /// <summary>
    /// The noun that the name shares with others in the hint, such as "chats". Null if it stands alone.
    /// </summary>
    public virtual string? HintGroup => null;

    /// <summary>
    /// The full paths of this format's files, when the user names a folder. By default there are none.
    /// </summary>
    public virtual IEnumerable<string> FindInFolder(ImportFolder folder) => [];

    /// <summary>Files that are read only if no reader finds any with <see cref="FindInFolder"/>.</summary>
    public virtual IEnumerable<string> FindFallbackInFolder(ImportFolder folder) => [];
}
