namespace SpecFlowAgent.Core.Import.Proposals;

internal sealed record ImportPrompt(List<string> Parts);
