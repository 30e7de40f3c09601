using System.Text.Json.Nodes;

namespace SpecFlowAgent.Tests.Corpus;

public class CorpusTests
{
    private static readonly string[] CountedKinds =
    [
        "non-ascii",
        "too-many-tasks",
        "total-tasks-stale",
        "progress-table-stale",
        "completed-with-open-tasks",
    ];

    public static TheoryData<string> Projects =>
        [
            "jobhunt",
            "chat_with_google_maps",
            "vidapi",
            "vidapi-midway",
            "kroxboard",
            "crocbot",
            "Elevenlabs-Voice-Agent",
            "n8n-aiwithapex",
            "ai-search",
        ];

    public static Sandbox Copy(string project) => Sandbox.CopyOf(Places.Corpus(project));

    [SharedTheory]
    [MemberData(nameof(Projects))]
    public void Analyze_agrees_with_Apex_and_with_the_counted_facts(string project)
    {
        using var box = Copy(project);
        var output = box.Ok("analyze", "--json", "--sessions");
        var (ours, apex) = (output.Json, JsonNode.Parse(box.Read("apex-analyze.json")).AsObject());
        ours["candidate_sessions"]
            .AsArray()
            .ToList()
            .ForEach(candidate => Assert.True(candidate.AsObject().Remove("packages")));
        if (project == "Elevenlabs-Voice-Agent")
        {
            // Apex misses stubs in a sessions folder.
            Assert.Equal(
                [true, false, false, false],
                ours["candidate_sessions"].AsArray().Select(candidate => (bool)candidate["completed"])
            );
            apex.Remove("candidate_sessions");
        }

        Assert.All(apex, fact => Assert.Equal(fact.Value?.ToJsonString(), ours[fact.Key]?.ToJsonString()));
        Assert.Equal(
            JsonNode
                .Parse(box.Read("facts.json"))["sessions"]
                .AsArray()
                .Select(each => $"{each["path"]} {each["done"]}/{each["total"]}")
                .Order(),
            ours["sessions"]
                .AsArray()
                .Where(each => each["tasks"] is not null)
                .Select(each => $"{each["path"]} {each["tasks"]["done"]}/{each["tasks"]["total"]}")
                .Order()
        );
        Assert.Equal(
            output.Out,
            box.Exec(Places.Tool, "-C", ".spec_system/PRD", "analyze", "--json", "--sessions").Out
        );
    }

    [SharedTheory]
    [MemberData(nameof(Projects))]
    public void Check_finds_exactly_the_counted_findings_and_passes_after_adoption(string project)
    {
        using var box = Copy(project);
        var before = box.Contents();

        box.Ok("init", "--agent", "claude");

        Assert.Empty(before.Except(box.Contents()));
        var findings = box.Json("check")["findings"].AsArray();
        Assert.Equal(
            JsonNode
                .Parse(box.Read("facts.json"))["findings"]
                .AsArray()
                .Select(each => $"{each["code"]} {each["file"]}")
                .Order(),
            findings
                .Where(each => CountedKinds.Contains((string)each["code"]))
                .Select(each => $"{each["code"]} {each["file"]}")
                .Order()
        );
        Assert.Equal(
            project == "kroxboard" ? 1 : 0,
            findings.Count(each => (string)each["code"] == "session-not-in-state")
        );
        Assert.DoesNotContain(findings, each => (string)each["code"] == "secret");
    }

    [SharedTheory]
    [MemberData(nameof(Projects))]
    public void Fixing_leaves_nothing_fixable_and_changes_no_fact(string project)
    {
        using var box = Copy(project);
        var facts = box.Ok("analyze", "--json", "--sessions").Out;

        box.Ok("check", "--fix");

        Assert.DoesNotContain(box.Findings(), finding => (bool)finding["fixable"]);
        Assert.Equal(facts, box.Ok("analyze", "--json", "--sessions").Out);
        Assert.Equal(project == "chat_with_google_maps" ? 2 : 0, box.Findings("completed-with-open-tasks").Count);
        Assert.Empty(box.Json("check", "--fix")["changed"].AsArray());
    }

    [SharedTheory]
    [InlineData(
        "jobhunt",
        "phase02-session07-deep-linking-approvals-and-guardrails",
        "archive/phases/phase_02.2/PRD_phase_02.md"
    )]
    [InlineData(
        "crocbot",
        "phase18-session01-research-and-triage",
        "specs/phase18-session01-research-and-triage/validation.md"
    )]
    [InlineData("Elevenlabs-Voice-Agent", "phase01-session02-openai-backend", "PRD/phase_01/sessions")]
    [InlineData(
        "n8n-aiwithapex",
        "phase02-session01-ngrok-webhook-integration",
        "archive/sessions/phase00-session01-wsl2-environment-optimization"
    )]
    public void A_real_project_carries_on_to_its_next_completed_session(string project, string session, string path)
    {
        using var box = Copy(project);
        box.Ok("init", "--agent", "claude");
        box.Ok("gates", "add", "build", "exit 0");

        box.Finish();

        Assert.Equal(session, (string)box.Json("analyze")["completed_sessions"].AsArray()[^1]);
        Assert.True(box.Exists($".spec_system/{path}"));
        box.Ok("check");
    }

    [SharedTheory]
    [InlineData("ai-search", 0)]
    [InlineData("jobhunt", 3)]
    [InlineData("vidapi-midway", 4)]
    [InlineData("kroxboard", 4)]
    [InlineData("crocbot", 18)]
    public void A_new_phase_follows_the_plan_in_force(string project, int number)
    {
        using var box = Copy(project);

        Assert.Equal(number, (int)box.Json("phase", "new", "More", "--session", "Next step")["phase"]);
        Assert.Single(box.Read(Sandbox.Prd).Split('\n'), line =>
            line.StartsWith($"| {number:00} ", StringComparison.Ordinal)
            && line.Contains("More", StringComparison.Ordinal)
        );
    }

    [SharedFact]
    public void Adopting_the_unlisted_session_finishes_kroxboard()
    {
        using var box = Copy("kroxboard");

        box.Ok(((string)box.Json("analyze")["next"]["command"]).Split(' ')[1..]);

        Assert.Equal("done", (string)box.Json("analyze")["next"]["step"]);
        Assert.Empty(box.Findings("session-not-in-state"));
    }

    [SharedFact]
    public void A_tick_in_a_real_list_waits_for_its_file_and_changes_three_lines()
    {
        const string Tasks = ".spec_system/specs/phase03-session02-s3-compatible-storage-and-download-modes/tasks.md";
        using var box = Copy("vidapi-midway");
        var before = box.Read(Tasks);

        Assert.Equal("T006", (string)box.Json("task", "next")["task"]["id"]);
        box.Run("task", "done", "T006").Exits(1, "app/storage/s3.py");
        Assert.Equal(before, box.Read(Tasks));
        box.Write("app/storage/s3.py", "").Ok("task", "done", "T006");

        Assert.Equal(
            before
                .Replace("[ ] T006", "[x] T006")
                .Replace("| 5 | 2 | 3 |", "| 5 | 3 | 2 |")
                .Replace("**5** | **15**", "**6** | **14**"),
            box.Read(Tasks)
        );
    }

    [SharedTheory]
    [InlineData("apps/api", "1,2,6,7")]
    [InlineData("web", "1,2,3,4,5,6,7")]
    [InlineData("apps/other", "")]
    public void Jobhunt_filters_by_package(string package, string numbers)
    {
        using var box = Copy("jobhunt");

        Assert.Equal(
            numbers,
            string.Join(
                ',',
                box.Json("analyze", "--package", package)["candidate_sessions"]
                    .AsArray()
                    .Select(stub => stub["session_number"])
            )
        );
    }
}
