namespace SpecFlowAgent.Core.Workflow.Requirements;

/// <summary>What <c>spec requirement add</c>, <c>change</c> and <c>retire</c> return.</summary>
/// <param name="Id">Such as FR-003.</param>
/// <param name="Text">Its words now; for a retired one, its last.</param>
/// <param name="File">Where it is written.</param>
/// <param name="Line">Its line there.</param>
/// <param name="Remarks">What follows from the edit.</param>
/// <param name="Next">The next step of the workflow.</param>
internal sealed record EditedRequirement(
    string Id,
    string Text,
    string File,
    int Line,
    List<string> Remarks,
    NextStep Next
);
