using SpecFlowAgent.Core.Findings;
using SpecFlowAgent.Core.Formats.Json;

namespace SpecFlowAgent.Cli.Output.Findings;

/// <summary>The word for a severity. All formats say "error" and "warning"; each has its own word for advice.</summary>
internal static class SeverityLabel
{
    public static string Of(Severity severity, string adviceLabel = "advice") =>
        severity == Severity.Advice ? adviceLabel : severity.ToName();
}
