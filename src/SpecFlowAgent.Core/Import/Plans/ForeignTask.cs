using SpecFlowAgent.Core.Plan.Tasks;

namespace SpecFlowAgent.Core.Import.Plans;

/// <summary>A task of a <see cref="ForeignPlan"/>, and whether the other tool had it ticked.</summary>
internal sealed record ForeignTask(NewTask Task, bool IsDone);
