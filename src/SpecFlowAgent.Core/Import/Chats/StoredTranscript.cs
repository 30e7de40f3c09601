namespace SpecFlowAgent.Core.Import.Chats;

/// <summary>A transcript after an import: its path, all its messages, and how many of them are new.</summary>
internal sealed record StoredTranscript(string Path, List<Message> Messages, int Added);
