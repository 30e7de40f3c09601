using SpecFlowAgent.Core.Findings.Rules;
using SpecFlowAgent.Core.Import.Plans;
using SpecFlowAgent.Core.Memory;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Memory;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Core.Import;

/// <summary>Writes what another tool's files hold into memory, the backlog, the conventions and the plan.</summary>
internal static class ContentImport
{
    public static WriteResult<ImportedFiles> Run(ProjectStore store, ImportedContent content) =>
        store.Write("spec import", project => Stage(project, store.Context, content));

    private static ImportedFiles Stage(ProjectView project, RunContext context, ImportedContent content)
    {
        var items = new ItemWriter(project);
        foreach (var item in content.Items)
        {
            items.Add(item);
        }

        var cleanConventions = content.Conventions.Select(convention => Clean(project, convention));
        var newConventions = ConventionsFile.Merge(project.Files, cleanConventions);
        var plans = new PlanImport(project, context);
        var sessions = plans.Stage(content.Format, content.Plans);

        List<string> remarks = [.. content.Remarks, .. plans.Remarks];
        if (newConventions.Count > 0)
        {
            var overBudget = BudgetRules.Check(project.Files, MemoryDocuments.ConventionsFileName);
            remarks.AddRange(overBudget.Select(finding => $"{finding} {finding.Fix}"));
        }

        return new ImportedFiles(content.Format, newConventions, items.NewMemory, items.NewTasks, sessions, remarks);
    }

    private static Convention Clean(ProjectView project, Convention convention)
    {
        var heading = project.FormatTitle(SecretScanner.Redact(convention.Heading));
        var text = project.Config.WantsAscii ? AsciiText.StraightenPunctuation(convention.Text) : convention.Text;
        return new Convention(heading, SecretScanner.Redact(text));
    }
}
