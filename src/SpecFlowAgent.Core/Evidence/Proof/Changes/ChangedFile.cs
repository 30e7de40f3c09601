using DiffPlex;
using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Evidence.Proof.Changes;

/// <summary>A file that differs from the base. A version is null where the file does not exist.</summary>
internal sealed record ChangedFile(string Path, FileRole Role, FileVersion? Before, FileVersion? After)
{
    public string OldText => Before?.Text ?? "";

    public string NewText => After?.Text ?? "";

    /// <summary>The first line that differs, as it is numbered now.</summary>
    public int FirstChangedLine =>
        Math.Max(1, Math.Min(AddedLines().FirstOrDefault().Number, new SourceText(NewText).LineCount));

    public IEnumerable<(int Number, string Text)> AddedLines()
    {
        var diff = Differ.Instance.CreateLineDiffs(OldText, NewText, ignoreWhitespace: true);
        var indexes = diff.DiffBlocks.SelectMany(block => Enumerable.Range(block.InsertStartB, block.InsertCountB));
        return indexes.Select(index => (index + 1, diff.PiecesNew[index]));
    }
}
