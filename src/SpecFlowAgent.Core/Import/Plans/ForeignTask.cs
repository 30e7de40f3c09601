using SpecFlowAgent.Core.Plan.Tasks;

namespace SpecFlowAgent.Core.Import.Plans;

internal sealed record ForeignTask(NewTask Task, bool IsDone);
