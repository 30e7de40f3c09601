namespace SpecFlowAgent.Benchmarks;

/// <summary>How many tokens a model has to read for a step, with Apex and with spec.</summary>
internal static class TokenBenchmark
{
    private static readonly string[] PlanningDocuments =
    [
        "PRD/PRD.md",
        "PRD/PRD_UX.md",
        "CONSIDERATIONS.md",
        "SECURITY-COMPLIANCE.md",
        "CONVENTIONS.md",
    ];

    private static readonly string[] SessionDocuments = ["spec.md", "tasks.md", "implementation-notes.md"];

    private static readonly ApexStep[] Steps =
    [
        new("plansession", SharedFiles: PlanningDocuments, SessionFiles: []),
        new("implement", SharedFiles: ["CONVENTIONS.md"], SessionFiles: SessionDocuments),
        new("validate", SharedFiles: ["CONVENTIONS.md"], SessionFiles: SessionDocuments),
    ];

    public static void Run(Bench bench, string? corpus, string? apex)
    {
        if (corpus is null || apex is null)
        {
            Console.WriteLine("Tokens per step: skipped; it needs --corpus and --apex.");
            return;
        }

        bench.Spec("init", "--agent", "claude");
        var projects = FindProjects(bench, corpus);
        var inSession = projects.FindAll(project => project.Session is not null);

        Table.Header("Step", "Projects", "Apex: command", "Apex: documents", "spec: skill", "spec: brief");
        foreach (var step in Steps)
        {
            var needsSession = step.SessionFiles.Length > 0;
            MeasureStep(bench, apex, step, needsSession ? inSession : projects);
        }
    }

    private static List<CorpusProject> FindProjects(Bench bench, string corpus)
    {
        var projects = new List<CorpusProject>();
        foreach (var folder in Directory.GetDirectories(corpus).Select(Path.GetFullPath))
        {
            if (Directory.Exists(Path.Combine(folder, ".spec_system", "specs")))
            {
                projects.Add(new CorpusProject(folder, FindSessionWithTasks(bench, folder)));
            }
        }

        return projects;
    }

    private static string? FindSessionWithTasks(Bench bench, string folder)
    {
        var analysis = bench.SpecJson("-C", folder, "analyze", "--json");
        if (analysis?["current_tasks"] is null)
        {
            return null;
        }

        return analysis["current_session"]?.ToString() ?? "";
    }

    private static void MeasureStep(Bench bench, string apex, ApexStep step, List<CorpusProject> projects)
    {
        var apexCommand = Tokens.InFile(Path.Combine(apex, "commands", $"{step.Name}.md"));
        var apexDocuments = Median(projects.ConvertAll(project => CountApexDocuments(step, project)));
        var skill = Tokens.InFile(Path.Combine(bench.Folder, ".claude", "skills", step.Name, "SKILL.md"));
        var briefs = projects.ConvertAll(project => bench.Spec("-C", project.Folder, "brief", step.Name));
        var brief = Median(briefs.ConvertAll(Tokens.InText));
        Table.Row(step.Name, projects.Count, apexCommand, apexDocuments, skill, brief);
    }

    private static int CountApexDocuments(ApexStep step, CorpusProject project)
    {
        var sessionFiles = step.SessionFiles.Select(name => $"specs/{project.Session}/{name}");
        var paths = step.SharedFiles.Concat(sessionFiles);
        return paths.Sum(path => Tokens.InFile(Path.Combine(project.Folder, ".spec_system", path)));
    }

    private static int Median(List<int> values) => values.Order().ElementAtOrDefault(values.Count / 2);

    /// <summary>One of Apex's commands, and the project's documents that it tells the model to read.</summary>
    private sealed record ApexStep(string Name, string[] SharedFiles, string[] SessionFiles);

    /// <summary>A project of the corpus. <c>Session</c> is its current one, if that has a task list.</summary>
    private sealed record CorpusProject(string Folder, string? Session);
}
