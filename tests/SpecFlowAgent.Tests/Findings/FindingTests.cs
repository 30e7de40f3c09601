using System.Text.Json.Nodes;
using SpecFlowAgent.Core.Findings;

namespace SpecFlowAgent.Tests.Findings;

public class FindingTests
{
    private const string Stub1 = ".spec_system/PRD/phase_00/session_01_order_model.md";
    private const string Stub2 = ".spec_system/PRD/phase_00/session_02_checkout.md";

    private static Sandbox Completed()
    {
        var box = Sandbox.Validated();
        box.Ok("session", "complete");
        return box;
    }

    [Theory]
    [InlineData(Sandbox.Tasks, "**Total Tasks**: 2", "**Total Tasks**: 7", "total-tasks-stale", "error", true)]
    [InlineData(
        Sandbox.Tasks,
        "| Implementation | 2 | 2 | 0 |",
        "| Implementation | 2 | 1 | 1 |",
        "progress-table-stale",
        "error",
        true
    )]
    [InlineData(Sandbox.Tasks, "[x] T002", "[ ] T002", "completed-with-open-tasks", "error", false)]
    [InlineData(Sandbox.Tasks, "T002 [S0001]", "T002 [S0002]", "task-session-mismatch", "error", false)]
    [InlineData(Sandbox.Tasks, "Second", "Second\n  - After: T009", "unknown-prerequisite", "error", false)]
    [InlineData(
        Sandbox.Tasks,
        "`phase00-session01-order-model`",
        "`phase00-session07-other`",
        "broken-link",
        "error",
        false
    )]
    [InlineData(Stub1, "**Status**: Complete", "**Status**: Not Started", "stub-status-stale", "error", true)]
    [InlineData(
        Sandbox.Tracker,
        "| Checkout | Not Started",
        "| Checkout | Complete",
        "stub-status-stale",
        "error",
        false
    )]
    [InlineData(Sandbox.Tracker, "1/2 sessions (50%)", "0/2 sessions (0%)", "stub-status-stale", "warning", true)]
    [InlineData(Sandbox.Tracker, "| 02 | Checkout", "| 03 | Checkout", "broken-link", "warning", false)]
    [InlineData(
        Stub2,
        "## Prerequisites\n",
        "## Prerequisites\n- phase00-session09-nope\n",
        "unknown-prerequisite",
        "error",
        false
    )]
    [InlineData(Stub2, "## Scope", "<<<<<<< HEAD\n## Scope", "merge-conflict", "error", false)]
    [InlineData(Sandbox.Prd, "## Goals", "## Goals \u2014 \u2705", "non-ascii", "warning", true)]
    [InlineData(Sandbox.State, "\"version\": \"2.0\"", "\"version\": 2", "state-schema", "error", false)]
    [InlineData(Sandbox.Config, "\"run\"", "\"timeout\": 5, \"run\"", "config-schema", "error", false)]
    [InlineData(
        ".spec_system/CONSIDERATIONS.md",
        "### Architecture\n",
        "### Architecture\n- a\n- b\n- c\n- d\n- e\n- f\n",
        "size-budget",
        "warning",
        false
    )]
    public void Drift_is_found_on_its_line_and_mended_only_where_it_is_derived(
        string path,
        string old,
        string text,
        string code,
        string severity,
        bool isFixable
    )
    {
        using var box = Completed();
        var before = box.Read(path);
        box.Replace(path, old, text);

        var finding = box.Findings(code).First(each => (string)each["file"] == path);

        Assert.Equal((severity, isFixable), ((string)finding["severity"], (bool)finding["fixable"]));
        var line = before[..before.IndexOf(old, StringComparison.Ordinal)].Split('\n').Length;
        Assert.InRange((int)finding["line"], line, line + text.Count(c => c == '\n'));
        box.Run("check").Exits(severity == "error" ? 1 : 0);
        box.Run("check", "--strict").Exits(1);
        box.Run("check", "--fix");
        Assert.Equal(isFixable, box.Findings(code).Count == 0);
    }

    [Theory]
    [InlineData("\"adopted_sessions\": [\"phase00-session01-order-model\"],", "warning")]
    [InlineData("\"severity\": {\"completed-without-validation\": \"advice\"},", "advice")]
    [InlineData("\"severity\": {\"completed-without-validation\": \"off\"},", null)]
    [InlineData("", "error")]
    public void Severity_follows_adoption_and_the_configuration(string setting, string severity)
    {
        using var box = Completed();
        box.Delete($"{Sandbox.Folder}/validation.md");

        box.Replace(Sandbox.Config, "\"gates\"", setting + "\"gates\"");

        Assert.Equal(severity, (string)box.Findings("completed-without-validation").SingleOrDefault()?["severity"]);
    }

    [Fact]
    public void A_project_in_another_language_works_with_the_rule_off()
    {
        using var box = Sandbox.Planned();
        box.Replace(Sandbox.Config, "\"gates\"", "\"severity\": {\"non-ascii\": \"off\"}, \"gates\"");
        box.Ok("session", "add", "Корзина");

        box.Start("- [ ] T001 Создать «корзину» (`данные/заказ.txt`)", "3")
            .Write("данные/заказ.txt", "да")
            .Ok("task", "done", "T001");
        box.Ok("validate");
        box.Ok("session", "complete");

        Assert.Empty(box.Json("check", "--fix", "--strict")["changed"].AsArray());
        Assert.Contains("| 03 | Корзина | Complete |", box.Read(Sandbox.Tracker));
    }

    [Fact]
    public void A_dry_run_shows_the_diff_and_repeats_are_grouped()
    {
        using var box = Completed();
        Enumerable
            .Range(1, 30)
            .ToList()
            .ForEach(number => box.Write($".spec_system/notes/{number}.md", "a \u2192 b\n"));

        box.Ok("check").Exits(0, "non-ascii (30)", "and 27 more");
        box.Ok("check", "--fix", "--dry-run").Exits(0, "--- a/.spec_system/notes/1.md", "\n-a \u2192 b\n+a -> b\n");

        Assert.Equal(30, box.Findings("non-ascii").Count);
    }

    [Fact]
    public void Each_format_carries_file_line_and_code()
    {
        using var box = Completed().Write(".spec_system/a, b%.md", "ok\n\u00E9\n");

        box.Ok("check", "--format", "github")
            .Exits(0, "::warning file=.spec_system/a%2C b%25.md,line=2,title=non-ascii::Non-ASCII");
        box.Ok("check", "--format", "msbuild")
            .Exits(0, $"{box.Full(".spec_system/a, b%.md")}(2): warning non-ascii: Non-ASCII");
        var run = box.Ok("check", "--format", "sarif").Json["runs"][0];

        var result = run["results"].AsArray().Single();
        Assert.Equal("non-ascii", (string)run["tool"]["driver"]["rules"][(int)result["ruleIndex"]]["id"]);
        Assert.Equal(
            """{"artifactLocation":{"uri":".spec_system/a%2C%20b%25.md","uriBaseId":"%SRCROOT%"},"region":{"startLine":2}}""",
            result["locations"][0]["physicalLocation"].ToJsonString()
        );
    }

    [Theory]
    [InlineData("merge")]
    [InlineData("diff3")]
    public void Two_branches_that_each_completed_a_session_are_merged_by_meaning(string style)
    {
        using var box = Sandbox.Planned().WithGit();
        box.Git("checkout", "-qb", "other");
        box.Finish("2");
        box.Commit().Git("checkout", "-q", "main");
        box.Finish("1");
        box.Commit().Exec("git", "-c", $"merge.conflictStyle={style}", "merge", "other").Exits(1);
        box.Git("checkout", "--ours", Sandbox.Tracker);

        box.Run("status").Exits(2, "state.json:", "spec check --fix");
        Assert.True((bool)box.Findings("merge-conflict").Single()["fixable"]);
        box.Ok("check", "--fix");

        var state = JsonNode.Parse(box.Read(Sandbox.State));
        Assert.Equal([Sandbox.First, Sandbox.Second], state["completed_sessions"].AsArray().Select(id => (string)id));
        Assert.Equal(6, state["next_session_history"].AsArray().Count);
        box.Ok(((string)box.Json("analyze")["next"]["command"]).Split(' ')[1..]);
        Assert.Equal("complete", (string)box.Json("analyze")["phases"][0]["status"]);
    }

    [Fact]
    public void A_real_disagreement_stops_the_merge()
    {
        using var box = Sandbox.Started();
        var line = $"  \"current_session\": \"{Sandbox.First}\",\n";
        box.Replace(
            Sandbox.State,
            line,
            $"<<<<<<< HEAD\n{line}=======\n{line.Replace(Sandbox.First, Sandbox.Second)}>>>>>>> other\n"
        );
        var before = box.Contents();

        box.Run("check", "--fix").Exits(1, "disagree on 'current_session'", Sandbox.Second);

        Assert.Equal(before, box.Contents());
    }

    [Fact]
    public void The_docs_list_every_code()
    {
        var page = File.ReadAllText(Path.Combine(Places.Repository, "docs", "findings.md"));

        Assert.All(FindingCodes.All.Keys, code => Assert.Contains($"| `{code}` |", page));
    }

    [Fact]
    public void A_number_is_no_severity()
    {
        using var box = Sandbox.Started().Write(Sandbox.Config, """{"severity": {"task-vague": "2"}}""");

        Assert.NotEmpty(box.Findings("config-schema"));
        Assert.Equal("advice", (string)box.Findings("task-vague")[0]["severity"]);
    }
}
