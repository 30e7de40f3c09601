using System.Text.Json.Serialization;
using SpecFlowAgent.Core.Formats.Json;

namespace SpecFlowAgent.Core.Evidence.Proof.Claims;

/// <summary>What became of a <see cref="Claim"/>.</summary>
[JsonConverter(typeof(EnumNameConverter<ClaimOutcome>))]
internal enum ClaimOutcome
{
    /// <summary>Nothing was shown, either way.</summary>
    Unproved,

    /// <summary>A test that names the requirement notices the task's change.</summary>
    Proved,

    /// <summary>Such tests run the changed code, but pass without the change too.</summary>
    Held,

    /// <summary>The task changed only tests or documentation.</summary>
    NoProduct,

    /// <summary>The tests that name the requirement assert nothing.</summary>
    AssertsNothing,

    /// <summary>The task was refused, and then dropped.</summary>
    Dropped,
    False,
}
