using SpecFlowAgent.Core.Findings;
using SpecFlowAgent.Core.Formats.Json;

namespace SpecFlowAgent.Cli.Output.Findings;

/// <summary>The word for a severity. All formats say "error" and "warning"; each has its own word for advice.</summary>
internal static class SeverityLabel
{
    public static string Of(Severity severity, string adviceLabel = "advice") =>
        severity switch
        {
            Severity.Error or Severity.Warning => severity.ToName(),
            Severity.Advice => adviceLabel,

            // A number given as a severity in config.json can be outside the enum.
            _ => Severity.Advice.ToName(),
        };
}
