namespace SpecFlowAgent.Core.Text;

/// <summary>Where a secret stands in a text. <c>Kind</c> is what a message calls it, such as "private key".</summary>
internal sealed record Secret(string Kind, int Start, int Length);
