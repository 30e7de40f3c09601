using SpecFlowAgent.Core.Evidence.Receipts;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Evidence;

/// <summary>Follows a log line by line, and leaves out what its undo receipts take back.</summary>
internal sealed class StandingReceipts
{
    private const int KeyLength = 16;

    private readonly List<Entry> entries = [];

    /// <summary>Names a receipt by its text, since a merge may move its line.</summary>
    public static string KeyOf(string line) => Hash.Sha256(line.Trim())[..KeyLength];

    public void Add(Receipt receipt, string line)
    {
        if (receipt.Kind != ReceiptKind.Undo)
        {
            entries.Add(new Entry(line) { Receipt = receipt });
            return;
        }

        foreach (var key in receipt.Undone ?? [])
        {
            if (entries.FindLast(entry => !entry.IsUndone && KeyOf(entry.Line) == key) is { Receipt: { } undone } entry)
            {
                entry.IsUndone = true;
                entry.Receipt = WhatRemainsOf(undone);
            }
        }
    }

    public List<Receipt> ToList() => [.. entries.Select(entry => entry.Receipt).OfType<Receipt>()];

    /// <summary>Undoing hides no failure, unfreezes no plan, and frees no task's id.</summary>
    private static Receipt? WhatRemainsOf(Receipt receipt) =>
        receipt switch
        {
            { Kind: ReceiptKind.Plan or ReceiptKind.Ready or ReceiptKind.Add or ReceiptKind.Refusal } => receipt,
            { Kind: ReceiptKind.Validation, Result: not Verdict.Pass } => receipt with { Waivers = null },
            _ => null,
        };

    private sealed class Entry(string line)
    {
        public string Line => line;

        public Receipt? Receipt { get; set; }

        public bool IsUndone { get; set; }
    }
}
