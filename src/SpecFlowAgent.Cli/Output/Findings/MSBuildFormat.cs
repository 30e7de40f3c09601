using SpecFlowAgent.Core.Findings;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Cli.Output.Findings;

/// <summary>A finding in MSBuild's canonical form, which a build and an IDE list with their own errors.</summary>
internal static class MSBuildFormat
{
    public static string Format(Finding finding, ProjectRoot root)
    {
        // An IDE resolves a relative path against the project being built, so this one is absolute.
        var path = root.FullPath(finding.File);
        var category = SeverityLabel.Of(finding.Severity, adviceLabel: "info");
        return Words.ToSingleLine(
            $"{path}({finding.Line}): {category} {finding.Code}: {finding.Message} {finding.Fix}"
        );
    }
}
