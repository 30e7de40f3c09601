using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Plan;

namespace SpecFlowAgent.Core.Findings;

/// <summary>Applies the project's own severities, and softens the errors of adopted sessions to warnings.</summary>
internal static class SeverityPolicy
{
    /// <param name="findings">The findings as the rules gave them.</param>
    /// <param name="config">Null if <c>config.json</c> cannot be read.</param>
    /// <param name="excuseAdopted">False holds adopted sessions to the same standard as any other.</param>
    /// <returns>The findings with their final severities, less those that the project turned off.</returns>
    public static List<Finding> Apply(IEnumerable<Finding> findings, ProjectConfig? config, bool excuseAdopted = true)
    {
        if (config is null)
        {
            return [.. findings];
        }

        var kept = findings.Where(finding => !IsTurnedOff(finding, config));
        return [.. kept.Select(finding => finding with { Severity = SeverityOf(finding, config, excuseAdopted) })];
    }

    private static bool IsTurnedOff(Finding finding, ProjectConfig config) =>
        config.Severities.GetValueOrDefault(finding.Code) == ProjectConfig.SeverityOff;

    private static Severity SeverityOf(Finding finding, ProjectConfig config, bool excuseAdopted)
    {
        if (config.Severities.TryGetValue(finding.Code, out var configured))
        {
            return EnumNames.Parse<Severity>(configured.ToLowerInvariant()) ?? finding.Severity;
        }

        if (excuseAdopted && finding.Severity == Severity.Error && IsExcusedByAdoption(finding, config))
        {
            return Severity.Warning;
        }

        return finding.Severity;
    }

    private static bool IsExcusedByAdoption(Finding finding, ProjectConfig config)
    {
        var isDamagedFile = finding.Code is FindingCodes.MergeConflict or FindingCodes.Unreadable;
        return !isDamagedFile && finding.Session is { } session && config.IsAdopted(session);
    }
}
