using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace SpecFlowAgent.Benchmarks;

/// <summary>One phase that is made with spec itself, receipts and all, and repeated to give a large project.</summary>
/// <param name="files">The text of each file of the spec folder, by its path from the project's root.</param>
internal sealed partial class SeedProject(Dictionary<string, string> files)
{
    public const int SessionsPerPhase = 10;

    private const int TasksPerSession = 20;
    private const string StatePath = ".spec_system/state.json";
    private const string PrdPath = ".spec_system/PRD/PRD.md";

    /// <summary>The lists in the state whose entries name sessions.</summary>
    private static readonly string[] SessionListKeys = ["completed_sessions", "next_session_history"];

    /// <summary>Works through a phase in the bench's folder.</summary>
    public static SeedProject Create(Bench bench)
    {
        bench.Spec("init", "--agent", "roo");
        bench.Spec("gates", "add", "build", "exit 0");

        var sessionOptions = Enumerable.Range(1, SessionsPerPhase).Select(number => $"--session=Part {number}");
        bench.Spec(["phase", "new", "Work", .. sessionOptions]);
        for (var session = 0; session < SessionsPerPhase; session++)
        {
            CompleteNextSession(bench);
        }

        return new SeedProject(ReadSpecFolder(bench.Folder));
    }

    /// <summary>Writes a project to the bench's folder in which every phase is a copy of this one.</summary>
    public void WriteRepeated(Bench bench, int phaseCount)
    {
        var phases = Enumerable.Range(0, phaseCount).ToList();
        foreach (var (path, text) in files)
        {
            if (!PhaseZero().IsMatch(path))
            {
                bench.WriteFile(path, text);
                continue;
            }

            foreach (var phase in phases)
            {
                bench.WriteFile(Renumber(path, phase), Renumber(text, phase));
            }
        }

        bench.WriteFile(StatePath, RepeatState(phases));
        bench.WriteFile(PrdPath, PhaseZeroRow().Replace(files[PrdPath], row => RepeatRow(row.Value, phases)));
    }

    private static void CompleteNextSession(Bench bench)
    {
        var started = bench.SpecJson("session", "start", "--json");
        var tasksPath = (string?)started?["tasks"] ?? "";
        var ids = Enumerable.Range(1, TasksPerSession).Select(number => $"T{number:000}").ToList();
        var tasks = string.Concat(ids.Select(TaskLines));
        var scaffold = File.ReadAllText(Path.Combine(bench.Folder, tasksPath));
        bench.WriteFile(tasksPath, scaffold.Replace("## Testing", tasks + "\n## Testing"));

        bench.Spec(["task", "done", .. ids]);
        bench.Spec("validate");
        bench.Spec("session", "complete");
    }

    private static string TaskLines(string id) =>
        $"- [ ] {id} Store an order, and refuse a duplicate\n  - Check: `exit 0`\n";

    private static Dictionary<string, string> ReadSpecFolder(string root)
    {
        var paths = Directory.GetFiles(Path.Combine(root, ".spec_system"), "*", SearchOption.AllDirectories);
        var shared = paths.Where(path => !path.Contains(".local", StringComparison.Ordinal));
        return shared.ToDictionary(path => Path.GetRelativePath(root, path).Replace('\\', '/'), File.ReadAllText);
    }

    private string RepeatState(List<int> phases)
    {
        var state = JsonNode.Parse(files[StatePath]) ?? new JsonObject();
        var seedEntry = state["phases"]?["0"];
        var entries = new JsonObject();
        foreach (var phase in phases)
        {
            entries[$"{phase}"] = seedEntry?.DeepClone();
        }

        state["phases"] = entries;
        foreach (var key in SessionListKeys)
        {
            state[key] = RepeatItems(state[key]?.AsArray() ?? [], phases);
        }

        return state.ToJsonString(new JsonSerializerOptions { WriteIndented = true });
    }

    private static JsonArray RepeatItems(JsonArray items, List<int> phases)
    {
        var repeated = new JsonArray();
        foreach (var phase in phases)
        {
            foreach (var item in items)
            {
                var json = item?.ToJsonString() ?? "null";
                repeated.Add(JsonNode.Parse(Renumber(json, phase)));
            }
        }

        return repeated;
    }

    private static string RepeatRow(string row, List<int> phases)
    {
        var afterNumber = row["| 00".Length..];
        return string.Concat(phases.Select(phase => $"| {phase:00}{afterNumber}"));
    }

    private static string Renumber(string text, int phase) => PhaseZero().Replace(text, $"{phase:00}");

    /// <summary>The number in "phase00" and "phase_00".</summary>
    [GeneratedRegex("(?<=phase_?)00")]
    private static partial Regex PhaseZero();

    /// <summary>The phase's row in the PRD's table, such as "| 00 | Work | 10 | Complete |".</summary>
    [GeneratedRegex(@"^\| 00 .*\n", RegexOptions.Multiline)]
    private static partial Regex PhaseZeroRow();
}
