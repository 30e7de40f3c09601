namespace SpecFlowAgent.Core.Evidence.Receipts;

/// <summary>The values of a receipt's <c>kind</c>. They are strings so that a newer tool's kinds do not break an older one.</summary>
internal static class ReceiptKind
{
    public const string Plan = "plan";
    public const string Tick = "tick";
    public const string Refusal = "refusal";
    public const string Untick = "untick";
    public const string Add = "add";
    public const string Drop = "drop";
    public const string Split = "split";
    public const string Block = "block";
    public const string Validation = "validation";
    public const string Accept = "accept";
    public const string Reopen = "reopen";
}
