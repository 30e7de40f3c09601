namespace SpecFlowAgent.Core.Plan.Tasks;

/// <summary>A line that breaks the task grammar. <c>spec check</c> reports it as a finding of the same code.</summary>
internal sealed record TaskProblem(string Code, int Line, string Message, string Fix)
{
    public const string FormatCode = "task-format";
    public const string DuplicateIdCode = "task-id-duplicate";
}
