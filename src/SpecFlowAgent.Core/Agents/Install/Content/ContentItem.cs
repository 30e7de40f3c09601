namespace SpecFlowAgent.Core.Agents.Install.Content;

/// <summary>A text to install, and where it goes.</summary>
internal sealed record ContentItem(ContentKey Key, string Text);
