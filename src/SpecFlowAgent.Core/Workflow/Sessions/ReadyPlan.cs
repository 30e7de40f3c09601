using SpecFlowAgent.Core.Findings;
using SpecFlowAgent.Core.Plan.Tasks;

namespace SpecFlowAgent.Core.Workflow.Sessions;

internal sealed record ReadyPlan(string Session, TaskCount Tasks, List<Finding> Findings, NextStep Next);
