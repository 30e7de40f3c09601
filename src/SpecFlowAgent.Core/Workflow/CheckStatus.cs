using System.Text.Json.Serialization;
using SpecFlowAgent.Core.Formats.Json;

namespace SpecFlowAgent.Core.Workflow;

/// <summary>The result of one gate, validation rule or prerequisite.</summary>
[JsonConverter(typeof(EnumNameConverter<CheckStatus>))]
internal enum CheckStatus
{
    Pass,
    Fail,
    Warn,

    /// <summary>It failed, and the user accepted that on the record.</summary>
    Waived,
    Skip,
}
