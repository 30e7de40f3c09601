namespace SpecFlowAgent.Core.Plan;

internal enum Progress
{
    NotStarted,
    InProgress,
    Complete,
}
