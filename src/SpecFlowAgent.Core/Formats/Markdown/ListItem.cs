namespace SpecFlowAgent.Core.Formats.Markdown;

/// <summary>An item of a bulleted or numbered list, and where it stands in the file.</summary>
/// <param name="Line">The line where its text starts.</param>
/// <param name="TextLastLine">The last line of its first paragraph.</param>
/// <param name="LastLine">Its last line, nested blocks included.</param>
/// <param name="Start">The offset of its text, after the bullet.</param>
/// <param name="Text">Its first paragraph, on one line.</param>
/// <param name="Parent">The item it is nested in.</param>
internal sealed record ListItem(int Line, int TextLastLine, int LastLine, int Start, string Text, ListItem? Parent);
