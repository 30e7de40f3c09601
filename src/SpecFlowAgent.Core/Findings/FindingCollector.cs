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
    /// <summary>Rules on the whole plan whose fixes need the workflow.</summary>
    public Func<ProjectView, IEnumerable<Finding>> MoreRules { get; init; } = _ => [];

    /// <param name="withSchemas">
    /// False skips the schema library, for commands that must be instant; mistyped values are still found.
    /// </param>
    /// <param name="only">The one file to report on.</param>
    public List<Finding> Run(bool withSchemas = true, string? only = null)
    {
        var structureRunner = new RuleRunner();
        if (withSchemas)
        {
            structureRunner.Run(() => StructureRules.CheckState(files, context));
            structureRunner.Run(() => StructureRules.CheckConfig(files));
        }

        var config = structureRunner.TryRead(ReadConfig);
        var project = config is null ? null : structureRunner.TryRead(() => new ProjectView(files));

        var textCheck = StartTextCheck(project, only);
        var planFindings = new PlanChecker(files, only).Check(project);
        if (project is not null && only is null)
        {
            structureRunner.Run(() => MoreRules(project));
        }

        var textFindings = textCheck.GetAwaiter().GetResult();

        List<Finding> findings = [.. structureRunner.Findings, .. textFindings, .. planFindings];
        var wanted = findings.Where(finding => only is null || finding.File == only);
        var rated = SeverityPolicy.Apply(wanted.DistinctBy(RepeatKey.Of), config);
        return Sort(rated.Select(DisableUnsafeAutoFix));
    }

    private static List<Finding> Sort(IEnumerable<Finding> findings) =>
        findings
            .OrderBy(finding => finding.File, StringComparer.Ordinal)
            .ThenBy(finding => finding.Line)
            .ThenBy(finding => finding.Code, StringComparer.Ordinal)
            .ToList();

    private ProjectConfig ReadConfig() => new(files.Read(files.Root.SpecPath("config.json")));

    /// <summary>All files are checked on another thread; a single one is checked at once.</summary>
    private Task<List<Finding>> StartTextCheck(ProjectView? project, string? only)
    {
        if (only is not null)
        {
            var checker = new TextFileChecker(files, context, project);
            return Task.FromResult(checker.Check([only]));
        }

        // It runs beside the check of the plan. With a view each, the two share nothing but the files.
        return DedicatedThread.Run(() =>
        {
            var paths = files.FilesUnder(files.Root.SpecDir);
            return new TextFileChecker(files, context, project?.Reload()).Check(paths);
        });
    }

    private Finding DisableUnsafeAutoFix(Finding finding)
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
