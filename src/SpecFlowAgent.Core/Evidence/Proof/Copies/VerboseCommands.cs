using System.Text.RegularExpressions;

namespace SpecFlowAgent.Core.Evidence.Proof.Copies;

/// <summary>Adds the options that make a runner name every test and go on after a failure.</summary>
internal static partial class VerboseCommands
{
    public static string Of(string command, bool usesTestingPlatform)
    {
        var verbose = Unittest().Replace(command, "$0 -v");
        verbose = CargoTest().Replace(verbose, "$0 --no-fail-fast");
        return usesTestingPlatform ? DotNetTest().Replace(verbose, "$0 --output Detailed") : verbose;
    }

    [GeneratedRegex(@"-m unittest( discover)?(?=\s|$)")]
    private static partial Regex Unittest();

    [GeneratedRegex(@"\bcargo test(?=\s|$)(?!.*--no-fail-fast)")]
    private static partial Regex CargoTest();

    [GeneratedRegex(@"\bdotnet test(?=\s|$)(?!.*--output\b)")]
    private static partial Regex DotNetTest();
}
