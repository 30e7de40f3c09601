using System.Text.Json.Serialization;
using SpecFlowAgent.Core.Formats.Json;

namespace SpecFlowAgent.Core.Workflow.Status;

/// <summary>How far a requirement has come.</summary>
[JsonConverter(typeof(EnumNameConverter<RequirementState>))]
internal enum RequirementState
{
    /// <summary>No task covers it.</summary>
    Unplanned,

    /// <summary>A task that covers it is still open.</summary>
    Planned,

    /// <summary>Its tasks are ticked.</summary>
    Done,

    /// <summary>
    /// Its tasks are ticked, and the tests that name it passed the last validation, and no proof spoke against it.
    /// </summary>
    Verified,

    /// <summary>Its text changed after it was built.</summary>
    Stale,
}
