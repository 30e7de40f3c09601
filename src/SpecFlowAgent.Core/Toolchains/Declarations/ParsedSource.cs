namespace SpecFlowAgent.Core.Toolchains.Declarations;

/// <summary>What the helper found in a source file.</summary>
/// <param name="Declarations">In the order of the text.</param>
/// <param name="Comments">In the order of the text, Python's docstrings too.</param>
internal sealed record ParsedSource(List<Declaration> Declarations, List<SourceRange> Comments)
{
    /// <summary>Where a line with an import may be inserted.</summary>
    public int ImportOffset { get; set; }

    /// <summary>Why the file could not be parsed; it then has no declarations.</summary>
    public string? Error { get; set; }
}
