using System.Text.Json.Serialization;

namespace SpecFlowAgent.Core.Board;

/// <summary>What stands behind a ticked task. The board shows its name as the task's badge.</summary>
internal enum TickEvidence
{
    /// <summary>It was done before spec took the project over.</summary>
    Adopted,

    /// <summary>It was ticked in spite of a failure.</summary>
    Waived,

    /// <summary>The box was ticked without spec.</summary>
    [JsonStringEnumMemberName("by hand")]
    ByHand,

    /// <summary>Its check ran and passed.</summary>
    Checked,

    /// <summary>It has a receipt, but no command proved it.</summary>
    [JsonStringEnumMemberName("no check")]
    NoCheck,
}
