namespace SpecFlowAgent.Core.Text;

internal sealed record Secret(string Kind, int Start, int Length);
