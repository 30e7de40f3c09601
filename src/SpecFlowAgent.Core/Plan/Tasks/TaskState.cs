using System.Text.Json.Serialization;
using SpecFlowAgent.Core.Formats.Json;

namespace SpecFlowAgent.Core.Plan.Tasks;

/// <summary>Where a task stands, by its box and its sub-items.</summary>
[JsonConverter(typeof(EnumNameConverter<TaskState>))]
internal enum TaskState
{
    Open,
    Started,
    Blocked,
    Done,
    Dropped,
}
