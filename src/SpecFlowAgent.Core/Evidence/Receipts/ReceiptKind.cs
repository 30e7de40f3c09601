using System.Text.Json.Serialization;
using SpecFlowAgent.Core.Formats.Json;

namespace SpecFlowAgent.Core.Evidence.Receipts;

/// <summary>What a line of <c>evidence.jsonl</c> records.</summary>
[JsonConverter(typeof(EnumNameConverter<ReceiptKind>))]
internal enum ReceiptKind
{
    /// <summary>A kind from a newer tool, which must not break this one.</summary>
    Unknown,
    Plan,
    Tick,
    Refusal,
    Untick,
    Add,
    Drop,
    Split,
    Block,
    Validation,
    Accept,
    Reopen,
}
