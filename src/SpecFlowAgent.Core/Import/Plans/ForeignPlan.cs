using SpecFlowAgent.Core.Workflow.Phases;

namespace SpecFlowAgent.Core.Import.Plans;

/// <summary>A feature of spec-kit, a change of OpenSpec, or a plan of stato.</summary>
internal sealed record ForeignPlan(SessionPlan About, string Origin, List<ForeignTask> Tasks);
