using System.Text.Json.Serialization;
using SpecFlowAgent.Core.Formats.Json;

namespace SpecFlowAgent.Core.Agents.Run;

/// <summary>The part that the agent plays in one step. Each has its prompt under <c>prompts/run</c>.</summary>
[JsonConverter(typeof(EnumNameConverter<StepRole>))]
internal enum StepRole
{
    Planner,
    Builder,
    Reviewer,

    /// <summary>Rewords or splits the work that the builder is stuck on.</summary>
    Replanner,
}
