namespace SpecFlowAgent.Core.Import.Proposals;

/// <summary>What <c>spec import --prompt</c> returns: the parts that were asked for.</summary>
internal sealed record ImportPrompt(List<string> Parts);
