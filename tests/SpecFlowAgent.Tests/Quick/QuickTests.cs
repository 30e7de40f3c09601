namespace SpecFlowAgent.Tests.Quick;

public class QuickTests
{
    private const string Folder = ".spec_system/quick/fix-it";

    private static string Finish(Sandbox box, string file, string text) =>
        (string)box.Write($"{Folder}/{file}.md", text).Json("quick", "next", "--done")["step"];

    [Fact]
    public void A_small_task_skips_research_and_needs_the_same_receipts_as_a_session()
    {
        using var box = Sandbox.Planned();
        var state = box.Read(Sandbox.State);
        box.Ok("quick", "new", "Fix it");
        box.Run("quick", "next", "--done").Exits(1, "definition.md");

        Assert.Equal("plan", Finish(box, "definition", "**Size**: small"));
        Assert.Equal("plan-review", Finish(box, "tasks", "- [ ] T001 Write it (`a.txt`)\n"));
        box.Write($"{Folder}/plan-review.md", "**Approved**: no")
            .Run("quick", "next", "--done")
            .Exits(1, "not approved");
        Assert.Equal("implementation", Finish(box, "plan-review", "**Approved**: yes"));
        box.Write($"{Folder}/implementation.md", "Done.").Run("quick", "next", "--done").Exits(1, "T001 is still open");
        box.Run("task", "done", "T001").Exits(1, "a.txt");
        box.Write("a.txt", "a").Ok("task", "done", "T001");
        Assert.Equal("review", Finish(box, "implementation", "Done."));
        Assert.Equal("response", Finish(box, "review", "- **R1** (open) a.txt:1: wrong"));
        box.Write($"{Folder}/response.md", "R1 fixed").Run("quick", "next", "--done").Exits(1, "still (open)");
        Assert.Equal("review", Finish(box, "review", "- **R1** (fixed) a.txt:1: wrong"));
        Assert.Equal("polish", Finish(box, "review", "- **R1** (fixed) a.txt:1: wrong"));
        box.Write($"{Folder}/polish.md", "Tidy.").Run("quick", "next", "--done").Exits(1, "not been validated");
        box.Ok("validate");
        Assert.Equal("retrospective", Finish(box, "polish", "Tidy."));
        box.Ok("quick", "next", "--skip");

        box.Ok("quick", "list").Exits(0, "done");
        Assert.Equal(state, box.Read(Sandbox.State));
    }

    [Fact]
    public void Research_starts_from_the_knowledge_base_with_stale_entries_flagged()
    {
        using var box = Sandbox.Planned().Write("a.cs", "1").Write("b.cs", "1");
        box.Ok("quick", "learn", "A rounds", "--files", "a.cs");
        box.Ok("quick", "learn", "B sums", "--files", "b.cs");
        box.Write("a.cs", "2").Ok("quick", "new", "Fix it");

        Assert.Equal("research", Finish(box, "definition", "**Size**: large"));

        box.Ok("quick", "next").Exits(0, "- (STALE: its files changed) A rounds", "\n- B sums");
    }

    [Fact]
    public void Phasebuild_reads_the_open_backlog()
    {
        using var box = Sandbox.Planned();
        var id = (string)box.Json("backlog", "add", "Gift cards")["items"][0]["id"];
        box.Ok("backlog", "add", "Refunds");

        box.Ok("backlog", "done", id);

        Assert.DoesNotContain("Gift cards", box.Ok("brief", "phasebuild").Exits(0, "Refunds").Out);
    }

    [Fact]
    public void A_review_has_the_profiles_of_the_changed_files_with_the_projects_additions()
    {
        using var box = Sandbox
            .Planned()
            .Write("old.py", "")
            .Start("- [ ] T001 a")
            .Write("a.cs", "")
            .Write("b.sql", "")
            .Write(".spec_system/review-profiles/csharp.md", "- Our own trap")
            .Write(".spec_system/defaults/project-commands.md", "Use make.");

        Assert.Equal("""["csharp","sql","security"]""", box.Json("review")["profiles"].ToJsonString());
        Assert.DoesNotContain(
            "spec gates list",
            box.Ok("review").Exits(0, "async void", "Our own trap", "Use make.", "Session Specification").Out
        );
    }

    [Fact]
    public void Bundles_name_their_evidence_and_the_first_that_is_missing()
    {
        using var box = Sandbox
            .Planned()
            .Write(".editorconfig", "")
            .Write("Directory.Build.props", "<Nullable>enable</Nullable>");

        box.Ok("bundles", "audit")
            .Exits(
                0,
                "formatting   present: .editorconfig",
                "types        present: Directory.Build.props",
                "migrations   not-applicable",
                "Next: linting"
            );
        box.Ok("bundles", "infra").Exits(0, "Next: none is missing");
        box.Write("Api.csproj", "<Project Sdk=\"Microsoft.NET.Sdk.Web\" />")
            .Ok("bundles", "infra")
            .Exits(0, "Next: health");
    }

    [Fact]
    public void In_a_monorepo_each_package_has_its_own_bundles_and_database()
    {
        using var box = Sandbox
            .Planned()
            .Write("package.json", """{ "workspaces": ["apps/*"] }""")
            .Write("eslint.config.js", "")
            .Write(".editorconfig", "")
            .Write("apps/web/package.json", """{ "name": "web" }""")
            .Write("apps/api/package.json", """{ "name": "api" }""");
        box.Ok("init", "--monorepo");
        box.Delete("apps/api/package.json");
        box.Write("apps/api/pyproject.toml", "dependencies = ['fastapi', 'sqlalchemy']")
            .Write("apps/api/alembic.ini", "sqlalchemy.url = postgresql://");

        box.Ok("bundles", "audit").Exits(0, "Next: linting, in apps/api\n");
        box.Ok("bundles", "infra", "--package", "web").Exits(0, "Next: none is missing");
        box.Ok("bundles", "infra").Exits(0, "Next: health, in apps/api\n");
        var database = box.Run("prereqs", "--env", "--json").Json["database"].AsObject();
        Assert.Equal("PostgreSQL", (string)database["type_apps/api"]["info"]);
        Assert.False(database.ContainsKey("type_apps/web"));
    }

    [Fact]
    public void Bobs_ignore_file_is_added_to_and_honoured()
    {
        using var box = Sandbox
            .Planned()
            .Write(".bobignore", "private/\r\n")
            .Write(".specignore", "!private/\n")
            .WithGit();
        box.Write("private/rates.py", "def secret_rate(): pass\n").Write("shop.py", "def total(): pass\n");

        box.Ok("agents", "install", "bob");

        Assert.StartsWith("private/\r\n\r\n# spec:begin\r\n.env\r\n", box.Read(".bobignore"));
        Assert.DoesNotContain("secret_rate", box.Ok("pack", "@.").Exits(0, "def total").Out);
        Assert.DoesNotContain("secret_rate", box.Ok("review").Exits(0, "def total").Out);
        Assert.DoesNotContain("rates", box.Ok("map").Exits(0, "total").Out);
        box.Ok("agents", "remove", "bob");
        Assert.Equal("private/\r\n", box.Read(".bobignore"));
    }
}
