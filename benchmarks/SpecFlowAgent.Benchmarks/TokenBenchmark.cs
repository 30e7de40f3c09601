using System.Text.Json.Nodes;
using Microsoft.ML.Tokenizers;

namespace SpecFlowAgent.Benchmarks;

/// <summary>How much a model has to read, in o200k tokens.</summary>
internal static class TokenBenchmark
{
    private static readonly Tokenizer O200k = TiktokenTokenizer.CreateForEncoding("o200k_base");

    /// <summary>The project documents that each of Apex's commands tells the model to read; the session's are those of the latest one.</summary>
    private static readonly (string Step, string[] Shared, string[] Own)[] ApexReads =
    [
        (
            "plansession",
            ["PRD/PRD.md", "PRD/PRD_UX.md", "CONSIDERATIONS.md", "SECURITY-COMPLIANCE.md", "CONVENTIONS.md"],
            []
        ),
        ("implement", ["CONVENTIONS.md"], ["spec.md", "tasks.md", "implementation-notes.md"]),
        ("validate", ["CONVENTIONS.md"], ["spec.md", "tasks.md", "implementation-notes.md"]),
    ];

    public static void PerStep(Bench bench, string? corpus, string? apex)
    {
        if (corpus is null || apex is null)
        {
            Console.WriteLine("Tokens per step: skipped; it needs --corpus and --apex.");
            return;
        }

        bench.Spec("init", "--agent", "claude");
        var projects = Directory
            .GetDirectories(corpus)
            .Select(Path.GetFullPath)
            .Where(project => Directory.Exists(Path.Combine(project, ".spec_system", "specs")))
            .ToList();
        var inSession = projects
            .Select(project =>
                (Project: project, Facts: JsonNode.Parse(bench.Spec("-C", project, "analyze", "--json")))
            )
            .Where(each => each.Facts?["current_tasks"] is not null)
            .ToList();
        Bench.Header("Step", "Projects", "Apex: command", "Apex: documents", "spec: skill", "spec: brief");
        foreach (var (step, shared, own) in ApexReads)
        {
            var chosen =
                own.Length == 0
                    ? projects.ConvertAll(project => (Project: project, Session: ""))
                    : inSession.ConvertAll(each => (each.Project, Session: $"{each.Facts?["current_session"]}"));
            Bench.Row(
                step,
                chosen.Count,
                Count(Path.Combine(apex, "commands", $"{step}.md")),
                Median(
                    chosen.Select(each =>
                        shared
                            .Concat(own.Select(name => $"specs/{each.Session}/{name}"))
                            .Sum(path => Count(Path.Combine(each.Project, ".spec_system", path)))
                    )
                ),
                Count(Path.Combine(bench.Folder, ".claude", "skills", step, "SKILL.md")),
                Median(chosen.Select(each => O200k.CountTokens(bench.Spec("-C", each.Project, "brief", step))))
            );
        }
    }

    public static void Pack(Bench bench, string? repository, string? repomix)
    {
        if (repository is null || repomix is null)
        {
            Console.WriteLine("Pack: skipped; it needs --repository and --repomix.");
            return;
        }

        bench.Run("git", "clone", "-q", Path.GetFullPath(repository), ".");
        bench.Spec("init", "--agent", "roo");
        string[] theirs = ["--include", "**/*.cs", "--stdout", "--style", "markdown"];
        Bench.Header("Every C# file", "Tokens", "Time (ms)");
        Measure("`repomix`", repomix, theirs);
        Measure("`spec pack`", bench.Executable, "pack", "@**/*.cs");
        var compressed = Measure("`repomix --compress`", repomix, [.. theirs, "--compress"]);
        Measure(
            "`spec pack`, with that as its budget",
            bench.Executable,
            "pack",
            "@**/*.cs",
            "--budget",
            $"{compressed}"
        );

        int Measure(string name, string program, params string[] arguments)
        {
            var output = "";
            var time = bench.Time(() => output = bench.Run(program, arguments), times: 3);
            Bench.Row(name, O200k.CountTokens(output), time);
            return O200k.CountTokens(output);
        }
    }

    private static int Count(string path) => File.Exists(path) ? O200k.CountTokens(File.ReadAllText(path)) : 0;

    private static int Median(IEnumerable<int> values) =>
        values.Order().ToList() is var sorted ? sorted.ElementAtOrDefault(sorted.Count / 2) : 0;
}
