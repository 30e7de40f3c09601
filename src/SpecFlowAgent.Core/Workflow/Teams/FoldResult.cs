using SpecFlowAgent.Core.Findings;

namespace SpecFlowAgent.Core.Workflow.Teams;

/// <summary>What folding a team's books came to. Its findings are the gates that failed on the merged work.</summary>
internal sealed record FoldResult(List<string> Remarks, List<Finding> Findings);
