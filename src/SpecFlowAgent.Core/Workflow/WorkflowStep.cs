using System.Text.Json.Serialization;
using SpecFlowAgent.Core.Formats.Json;

namespace SpecFlowAgent.Core.Workflow;

/// <summary>A step of the workflow. Each but <see cref="Done"/> is spelt as the skill that carries it out.</summary>
[JsonConverter(typeof(EnumNameConverter<WorkflowStep>))]
internal enum WorkflowStep
{
    [JsonStringEnumMemberName("initspec")]
    InitSpec,

    [JsonStringEnumMemberName("createprd")]
    CreatePrd,

    [JsonStringEnumMemberName("createuxprd")]
    CreateUxPrd,

    [JsonStringEnumMemberName("phasebuild")]
    PhaseBuild,

    [JsonStringEnumMemberName("plansession")]
    PlanSession,
    Implement,

    [JsonStringEnumMemberName("creview")]
    CodeReview,
    Validate,

    [JsonStringEnumMemberName("updateprd")]
    UpdatePrd,
    Audit,
    Pipeline,
    Infra,

    [JsonStringEnumMemberName("carryforward")]
    CarryForward,
    Documents,
    Quick,
    Handover,
    SpecWorkflow,

    /// <summary>Every phase is complete.</summary>
    Done,
}
