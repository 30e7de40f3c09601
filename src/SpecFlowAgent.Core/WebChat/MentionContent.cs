namespace SpecFlowAgent.Core.WebChat;

/// <summary>What one mention brings into a pack: files, a section of text, or both.</summary>
internal sealed record MentionContent(List<string> Paths, PackSection? Section = null);
