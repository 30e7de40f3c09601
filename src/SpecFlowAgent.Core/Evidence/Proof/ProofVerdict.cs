using System.Text.Json.Serialization;
using SpecFlowAgent.Core.Formats.Json;

namespace SpecFlowAgent.Core.Evidence.Proof;

/// <summary>What a proof says, from best to worst.</summary>
[JsonConverter(typeof(EnumNameConverter<ProofVerdict>))]
internal enum ProofVerdict
{
    Clean,

    /// <summary>Evidence is missing or was changed, so a person should look.</summary>
    Review,

    /// <summary>Evidence is false.</summary>
    Stop,
}
