namespace SpecFlowAgent.Core.Memory;

/// <summary>One block of a document of rules (a paragraph, list item, table or code block), with its heading.</summary>
internal sealed record Convention(string Heading, string Text)
{
    public bool IsItem => Text.StartsWith("- ", StringComparison.Ordinal);
}
