using System.Text.Json.Serialization;
using SpecFlowAgent.Core.Formats.Json;

namespace SpecFlowAgent.Core.Findings;

/// <summary>How much a finding matters, from least to most.</summary>
[JsonConverter(typeof(EnumNameConverter<Severity>))]
internal enum Severity
{
    Advice,
    Warning,
    Error,
}
