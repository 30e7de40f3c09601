using SpecFlowAgent.Core.Evidence.Proof;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Cli.Output.Proof;

/// <summary>A proof's result for a person: the verdict, which tests noticed, and what to look at.</summary>
internal static class ProofText
{
    public const int MaxFindings = 15;
    public const int MaxNames = 5;

    private const int ShortHashLength = 10;
    private const string Indent = "        ";

    public static void Print(Printer printer, ProofResult result)
    {
        printer.Line(Label(result.Verdict), result.Summary, new($" (base {ShortBase(result)})", TextStyle.Dim));
        printer.Lines(result.TestsThatNoticed.Take(MaxNames).Select(Words.ToSingleLine), Indent);
        if (result.TestsThatNoticed.Count > MaxNames)
        {
            printer.Lines($"and {result.TestsThatNoticed.Count - MaxNames} more", Indent, TextStyle.Dim);
        }

        foreach (var finding in result.Findings.Take(MaxFindings))
        {
            var lines = $"{finding}".Split('\n');
            printer.Line(Label(finding.Verdict), lines[0], new($" [{finding.Code}]", TextStyle.Dim));
            printer.Lines(lines.Skip(1), Indent);
            printer.Lines(finding.Fix, Indent, TextStyle.Dim);
        }

        PrintOmitted(printer, result.Findings.Count);
        PrintRemovedTests(printer, result);
        if (result.KnownFailures.Count > 0)
        {
            printer.Lines(
                $"Known failures, as at the base: {Words.CommaList(result.KnownFailures, MaxNames)}",
                style: TextStyle.Dim
            );
        }
    }

    public static void PrintOmitted(Printer printer, int findingCount)
    {
        if (findingCount > MaxFindings)
        {
            printer.Lines($"And {findingCount - MaxFindings} more; --json lists them all.", style: TextStyle.Dim);
        }
    }

    public static void PrintRemovedTests(Printer printer, ProofResult? result)
    {
        if (result?.RemovedTests is { Count: > 0 } removed)
        {
            printer.Lines(
                $"Tests removed with their code, or merged: {Words.CommaList(removed)}",
                style: TextStyle.Dim
            );
        }
    }

    public static string ShortBase(ProofResult result) =>
        result.Base is { Length: > ShortHashLength } hash && hash.All(char.IsAsciiHexDigit)
            ? hash[..ShortHashLength]
            : result.Base ?? "none";

    private static StyledText Label(ProofVerdict verdict)
    {
        var style = verdict switch
        {
            ProofVerdict.Clean => TextStyle.Green,
            ProofVerdict.Review => TextStyle.Yellow,
            _ => TextStyle.Red,
        };
        return new StyledText(verdict.ToName().ToUpperInvariant().PadRight(Indent.Length), style);
    }
}
