using System.Text.Json.Serialization;
using SpecFlowAgent.Core.Formats.Json;

namespace SpecFlowAgent.Core.Plan.Sessions;

/// <summary>What a validation, or a run of all gates, came to.</summary>
[JsonConverter(typeof(EnumNameConverter<Verdict>))]
internal enum Verdict
{
    /// <summary>A stored result that this version cannot read. It is never taken for a pass.</summary>
    Unknown,
    Pass,
    Fail,
}
