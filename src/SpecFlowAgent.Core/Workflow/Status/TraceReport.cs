using System.Text.Json.Serialization;

namespace SpecFlowAgent.Core.Workflow.Status;

/// <summary>What <c>spec trace</c> returns.</summary>
internal sealed record TraceReport(List<RequirementStatus> Requirements)
{
    /// <summary>Why nothing is verified, after a merge.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Remark { get; init; }
}
