using System.Text.Json.Serialization;
using SpecFlowAgent.Core.Formats.Json;

namespace SpecFlowAgent.Core.Plan;

/// <summary>The steps of a quick task in order, and then the two ways in which it ends.</summary>
[JsonConverter(typeof(EnumNameConverter<QuickStage>))]
internal enum QuickStage
{
    Definition,
    Research,
    Plan,
    PlanReview,
    Implementation,
    Review,
    Response,
    Polish,
    Retrospective,

    /// <summary>The one step of the small path. It is never stored: it stands for tasks without a definition.</summary>
    Small,
    Done,
    Abandoned,
}
