namespace SpecFlowAgent.Core.Plan.Tasks;

/// <summary>A line that breaks the task grammar.</summary>
internal sealed record TaskProblem(string Code, int Line, string Message, string Fix);
