using SpecFlowAgent.Core.Workflow;
using SpecFlowAgent.Core.Workflow.Sessions;
using SpecFlowAgent.Core.Workflow.Validation;

namespace SpecFlowAgent.Core.Quick;

/// <summary>What <c>spec quick done</c> returns.</summary>
/// <param name="Name">The name of the task's folder.</param>
/// <param name="Title">What was to be done.</param>
/// <param name="Step">It is done, unless the validation failed or a dry run could go no further.</param>
/// <param name="Validation">Null if an earlier one still stood.</param>
/// <param name="Commit">Null if none was asked for.</param>
/// <param name="Remarks">What a person should know.</param>
/// <param name="Next">What to do now.</param>
internal sealed record FinishedQuickTask(
    string Name,
    string Title,
    string Step,
    ValidationResult? Validation,
    SessionCommit? Commit,
    List<string> Remarks,
    NextStep Next
);
