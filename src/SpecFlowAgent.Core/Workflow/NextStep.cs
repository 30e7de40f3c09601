using System.Text.Json.Serialization;
using SpecFlowAgent.Core.Plan.Sessions;

namespace SpecFlowAgent.Core.Workflow;

/// <summary>What to do now: the skill to use, the command that does the same, and why.</summary>
internal sealed record NextStep(WorkflowStep Step, string Command, string Reason)
{
    /// <summary>Writing the PRD, or taking unchecked work as finished, is not for an unattended agent.</summary>
    [JsonIgnore]
    public bool NeedsPerson { get; init; }

    /// <summary>The step that records a session as finished without checking it.</summary>
    public static NextStep Adopt(SessionId? id, string reason) =>
        new(WorkflowStep.UpdatePrd, $"spec session adopt {id}", reason) { NeedsPerson = true };
}
