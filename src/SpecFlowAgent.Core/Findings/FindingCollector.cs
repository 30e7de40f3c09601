using SpecFlowAgent.Core.Findings.Rules;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Processes;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Findings;

/// <summary>
/// Runs every rule of <c>spec check</c>, and returns the findings with their final severities, sorted and without
/// repeats. It executes nothing that the repository defines.
/// </summary>
internal sealed class FindingCollector(FileStore files, RunContext context)
{
    /// <param name="withSchemas">
    /// False skips the schema library, for commands that must be instant; mistyped values are still found.
    /// </param>
    /// <param name="only">The one file to report on.</param>
    public List<Finding> Run(bool withSchemas = true, string? only = null)
    {
        var structure = new RuleRunner();
        if (withSchemas)
        {
            structure.Run(() => StructureRules.CheckState(files));
            structure.Run(() => StructureRules.CheckConfig(files));
        }

        var config = structure.TryRead(ReadConfig);
        var project = config is null ? null : structure.TryRead(() => new ProjectView(files));

        var textCheck = StartTextCheck(project, only);
        var planFindings = new PlanChecker(files, only).Check(project);
        var textFindings = textCheck.GetAwaiter().GetResult();

        List<Finding> findings = [.. structure.Findings, .. textFindings, .. planFindings];
        var wanted = findings.Where(finding => only is null || finding.File == only);
        var rated = SeverityPolicy.Apply(wanted.DistinctBy(RepeatKey.Of), config);
        return Sort(rated.Select(WithoutFixOutsideProject));
    }

    private static List<Finding> Sort(IEnumerable<Finding> findings) =>
        findings
            .OrderBy(finding => finding.File, StringComparer.Ordinal)
            .ThenBy(finding => finding.Line)
            .ThenBy(finding => finding.Code, StringComparer.Ordinal)
            .ToList();

    private ProjectConfig ReadConfig() => new(files.Read(files.Root.SpecPath("config.json")));

    private Task<List<Finding>> StartTextCheck(ProjectView? project, string? only)
    {
        if (only is not null)
        {
            var checker = new TextFileChecker(files, context, project);
            return Task.FromResult(checker.Check([only]));
        }

        // A whole check runs its two halves side by side. With a view each, they share nothing but the files.
        return DedicatedThread.Run(() =>
        {
            var paths = files.FilesUnder(files.Root.SpecDir);
            return new TextFileChecker(files, context, project?.Reload()).Check(paths);
        });
    }

    private Finding WithoutFixOutsideProject(Finding finding)
    {
        if (!finding.Fixable || files.Root.Contains(finding.File))
        {
            return finding;
        }

        return finding with
        {
            AutoFix = null,
            Fix = "The file is a link that leads out of the project, so mend it by hand.",
        };
    }

    /// <summary>Findings with the same key are one, and the first of them is reported.</summary>
    private sealed record RepeatKey(string Code, string File, int Line, string Message)
    {
        public static RepeatKey Of(Finding finding)
        {
            var message = finding.IsAboutWholeFile ? "" : finding.Message;
            return new RepeatKey(finding.Code, finding.File, finding.Line, message);
        }
    }
}
