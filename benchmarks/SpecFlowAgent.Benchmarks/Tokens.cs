using Microsoft.ML.Tokenizers;

namespace SpecFlowAgent.Benchmarks;

/// <summary>Counts o200k tokens.</summary>
internal static class Tokens
{
    private static readonly Tokenizer O200k = TiktokenTokenizer.CreateForEncoding("o200k_base");

    public static int InText(string text) => O200k.CountTokens(text);

    /// <summary>A file that is not there has none.</summary>
    public static int InFile(string path) => File.Exists(path) ? InText(File.ReadAllText(path)) : 0;
}
