using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Workflow.Phases;

namespace SpecFlowAgent.Core.Import.Plans;

/// <summary>
/// Takes a session's title, objective, scope and success criteria from the documents beside a task list.
/// </summary>
internal static class FeatureDocuments
{
    private const string DefaultTitle = "Imported plan";

    private static readonly string[] DocumentNames = ["spec.md", "proposal.md", "plan.md"];

    /// <param name="folder">The folder of the task list; null if the list came from standard input.</param>
    /// <param name="taskList">The task list.</param>
    public static SessionPlan Describe(string? folder, MarkdownFile taskList)
    {
        var title = TitleOf(folder, taskList);
        if (folder is null)
        {
            return new SessionPlan(title);
        }

        var documents = LoadDocuments(folder);
        var changes = ItemsUnder(documents, "What Changes", "Functional Requirements");
        return new SessionPlan(title)
        {
            Objective = documents.Select(ObjectiveOf).FirstOrDefault(text => text.Length > 0),
            Scope = [.. changes, .. ChangedRequirements(Path.Join(folder, "specs"))],
            SuccessCriteria = ItemsUnder(documents, "Success Criteria"),
        };
    }

    private static string TitleOf(string? folder, MarkdownFile taskList)
    {
        var stated = ForeignTaskList.TitleOf(taskList);
        if (stated.Length > 0)
        {
            return stated;
        }

        var fromFolder = ForeignTaskList.WithoutNumbering(Path.GetFileName(folder) ?? "").Replace('-', ' ');
        return fromFolder.Length > 0 ? fromFolder : DefaultTitle;
    }

    private static List<MarkdownFile> LoadDocuments(string folder)
    {
        var paths = DocumentNames.Select(name => Path.Join(folder, name)).Where(File.Exists);
        return [.. paths.Select(path => new MarkdownFile(TextFile.Load(path, Path.GetFileName(path))))];
    }

    private static string ObjectiveOf(MarkdownFile document)
    {
        var section = document.Headings.Find(heading => heading.Text is "Why" or "Summary" or "Intent");
        return section is null ? "" : document.BodyOf(section);
    }

    /// <summary>The top-level list items in the sections with these names.</summary>
    private static List<string> ItemsUnder(List<MarkdownFile> documents, params string[] sectionNames)
    {
        List<string> texts = [];
        foreach (var document in documents)
        {
            var sections = sectionNames.Select(document.FindSection).OfType<Heading>().ToList();
            var topItems = document.ListItems.Where(item => item.Parent is null);
            var covered = topItems.Where(item => sections.Exists(section => section.Covers(item.Line)));
            texts.AddRange(covered.Select(item => item.Text));
        }

        return texts;
    }

    /// <summary>
    /// The requirements that an OpenSpec change adds, modifies or removes. Their scenarios stay in its own files.
    /// </summary>
    private static List<string> ChangedRequirements(string specsFolder)
    {
        if (!Directory.Exists(specsFolder))
        {
            return [];
        }

        List<string> requirements = [];
        var paths = Directory.GetFiles(specsFolder, "spec.md", SearchOption.AllDirectories);
        foreach (var path in paths.Order(StringComparer.Ordinal))
        {
            var spec = new MarkdownFile(TextFile.Load(path, path));
            requirements.AddRange(spec.Headings.Where(IsRequirement).Select(heading => DescribeChange(spec, heading)));
        }

        return requirements;
    }

    private static bool IsRequirement(Heading heading) =>
        heading.Text.StartsWith("Requirement:", StringComparison.Ordinal);

    /// <summary>Such as "ADDED Requirement: Login: The system SHALL ...".</summary>
    private static string DescribeChange(MarkdownFile spec, Heading requirement)
    {
        var section = spec.Headings.Find(heading => heading.Level == 2 && heading.Covers(requirement.Line));
        var change = section?.Text.Split(' ')[0];
        var textBeforeScenarios = spec.BodyOf(requirement).Split("\n#")[0];
        return $"{change} {requirement.Text}: {textBeforeScenarios}".Trim();
    }
}
