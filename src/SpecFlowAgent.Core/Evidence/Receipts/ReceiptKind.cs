using System.Text.Json.Serialization;
using SpecFlowAgent.Core.Formats.Json;

namespace SpecFlowAgent.Core.Evidence.Receipts;

/// <summary>What a line of <c>evidence.jsonl</c> records.</summary>
[JsonConverter(typeof(EnumNameConverter<ReceiptKind>))]
internal enum ReceiptKind
{
    /// <summary>A kind from a newer tool, which must not break this one.</summary>
    Unknown,

    /// <summary>The tasks and gates as they stood when the work began.</summary>
    Plan,

    /// <summary>The plan as the user saw it at <c>session ready</c>. It is written only where proof is on.</summary>
    Ready,

    /// <summary>A task was reworded, or its check changed.</summary>
    Edit,

    /// <summary>A task was marked as done.</summary>
    Tick,

    /// <summary>A task was claimed to be done, and did not hold up.</summary>
    Refusal,

    /// <summary>A task was opened again.</summary>
    Untick,

    /// <summary>A task was added.</summary>
    Add,

    /// <summary>A task was taken out of the plan.</summary>
    Drop,

    /// <summary>Tasks were moved to a new session.</summary>
    Split,

    /// <summary>A task was marked as blocked.</summary>
    Block,

    /// <summary>The session was validated, whether it passed or failed.</summary>
    Validation,

    /// <summary>The work already done was said to meet a requirement's new text.</summary>
    Accept,

    /// <summary>The completed session was opened again.</summary>
    Reopen,

    /// <summary><c>spec undo</c> took back the command that wrote some earlier receipts.</summary>
    Undo,
}
