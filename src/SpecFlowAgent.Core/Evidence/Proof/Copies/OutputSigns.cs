using System.Text.RegularExpressions;

namespace SpecFlowAgent.Core.Evidence.Proof.Copies;

/// <summary>Watches a run's output for trouble that a failed test would otherwise hide.</summary>
internal sealed partial class OutputSigns
{
    public bool SawCrash { get; private set; }

    public bool SawBuildError { get; private set; }

    public static bool IsBuildError(string text) => BuildErrorLine().IsMatch(text);

    public void Read(string line)
    {
        SawCrash |= CrashLine().IsMatch(line);
        SawBuildError |= IsBuildError(line);
    }

    // How .NET, Go, Python, Rust and Node say that the process died.
    [GeneratedRegex(
        @"Test host process crashed|^\s*Stack overflow\.|^fatal error: |^panic: test timed out|^Fatal Python error"
            + @"|has overflowed its stack|JavaScript heap out of memory|^Segmentation fault"
    )]
    private static partial Regex CrashLine();

    [GeneratedRegex(@"^\S.*: error (CS|FS|BC|MSB|NU|CA|IDE)[0-9]+:|\[(build|setup) failed\]$", RegexOptions.Multiline)]
    private static partial Regex BuildErrorLine();
}
