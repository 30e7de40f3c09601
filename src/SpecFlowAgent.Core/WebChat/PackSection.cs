namespace SpecFlowAgent.Core.WebChat;

/// <summary>Text in a pack that is not a file, such as the diff or the handover. It is never cut.</summary>
internal sealed record PackSection(string Title, string Text);
