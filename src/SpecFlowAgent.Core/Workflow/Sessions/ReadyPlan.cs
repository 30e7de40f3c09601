using SpecFlowAgent.Core.Findings;
using SpecFlowAgent.Core.Plan.Tasks;

namespace SpecFlowAgent.Core.Workflow.Sessions;

/// <summary>What <c>session ready</c> returns: the size of the plan, and what could be better in it.</summary>
internal sealed record ReadyPlan(string Session, TaskCount Tasks, List<Finding> Findings, NextStep Next);
