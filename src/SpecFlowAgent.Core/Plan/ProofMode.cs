using System.Text.Json.Serialization;
using SpecFlowAgent.Core.Formats.Json;

namespace SpecFlowAgent.Core.Plan;

/// <summary>What <c>validate</c> does with the proof, from least to most.</summary>
[JsonConverter(typeof(EnumNameConverter<ProofMode>))]
internal enum ProofMode
{
    Off,

    /// <summary>A stop is shown as a review.</summary>
    Warn,

    /// <summary>A stop fails the validation.</summary>
    Strict,
}
