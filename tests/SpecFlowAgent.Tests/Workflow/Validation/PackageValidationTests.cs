using static SpecFlowAgent.Tests.Proof.NodeShop;

namespace SpecFlowAgent.Tests.Workflow.Validation;

/// <summary>One session for each of two packages.</summary>
public class PackageValidationTests
{
    private static Sandbox WithCoreDone()
    {
        var box = new Sandbox()
            .Write("package.json", """{ "workspaces": ["packages/*"] }""")
            .Write("packages/core/package.json", """{ "name": "core", "scripts": { "test": "node --test" } }""")
            .Write("packages/web/package.json", """{ "name": "web", "scripts": { "test": "node --test" } }""")
            .WithGit();
        box.Ok("init", "--monorepo", "--agent", "generic");
        box.Write(
            Sandbox.Config,
            """
            { "gates": [
              { "name": "core", "run": "node --test", "cwd": "packages/core", "package": "packages/core" },
              { "name": "web", "run": "node --test", "cwd": "packages/web", "package": "packages/web" }
            ] }
            """
        );
        box.Ok("requirement", "add", "Core works");
        box.Ok("requirement", "add", "Web works");
        box.Input = """
            { "name": "One", "sessions": [
              { "title": "Core", "packages": ["packages/core"] },
              { "title": "Web", "packages": ["packages/web"] }
            ] }
            """;
        box.Ok("phase", "new", "--from", "-");
        Build(box, "core", "FR-001").Ok("validate");
        box.Ok("session", "complete");
        return box;
    }

    private static Sandbox Build(Sandbox box, string package, string requirement)
    {
        var test = $"packages/{package}/a.test.js";
        box.Start($"- [ ] T001 Build it (`{test}`)\n  - Covers: {requirement}");
        box.Write(test, $"{Head}test('{requirement} works', () => assert.ok(true));\n");
        box.Ok("task", "done", "T001");
        return box;
    }

    [RunnerFact("node")]
    public void A_requirement_stays_verified_while_another_package_is_validated()
    {
        using var box = Build(WithCoreDone(), "web", "FR-002");

        box.Ok("validate").Exits(0, "does not reach their package: core");

        Assert.Equal(("verified", "verified"), (box.StatusOf("FR-001"), box.StatusOf("FR-002")));
    }

    [RunnerFact("node")]
    public void It_is_no_longer_verified_once_a_change_breaks_its_test()
    {
        using var box = Build(WithCoreDone(), "web", "FR-002").Edit("packages/core/a.test.js", "true", "false");

        box.Run("validate").Exits(1);

        Assert.Equal("done", box.StatusOf("FR-001"));
    }

    [RunnerFact("node")]
    public void A_shared_file_that_a_task_names_is_not_outside_the_package()
    {
        using var box = Build(WithCoreDone(), "web", "FR-002").Write(".gitignore", "dist/").Write("stray.txt", "");
        box.Ok("task", "add", "Ignore the build (`.gitignore`)");

        box.Ok("task", "done", "T002");
        box.Ok("validate").Exits(0, "Changed outside packages/web: stray.txt.");
    }

    [RunnerFact("node")]
    public void A_package_that_came_later_is_named_until_it_is_registered()
    {
        using var box = WithCoreDone().Write("packages/new/package.json", """{ "name": "new" }""");

        Assert.Contains("packages/new", (string)box.Findings("package-unregistered").Single()["message"]);

        box.Ok("init", "--monorepo");
        Assert.Empty(box.Findings("package-unregistered"));
    }
}
