namespace SpecFlowAgent.Core.Memory;

/// <summary>A paragraph, list item, table or code block, and the heading it stands under.</summary>
internal sealed record Convention(string Heading, string Text)
{
    public bool IsItem => Text.StartsWith("- ", StringComparison.Ordinal);
}
