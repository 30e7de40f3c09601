namespace SpecFlowAgent.Tests.Workflow.GateRuns;

public class PackageScopeTests
{
    /// <summary>Each package's gate passes while its file says "good". The site uses the shared library.</summary>
    private static Sandbox Monorepo(string package = "web", Action<Sandbox> arrange = null)
    {
        var box = new Sandbox().Write("package.json", """{"workspaces": ["apps/*"]}""");
        string[] names = ["web", "api", "shared", "site"];
        foreach (var name in names)
        {
            var dependency = name == "site" ? ", \"dependencies\": {\"@shop/kit\": \"*\"}" : "";
            var published = name == "shared" ? "@shop/kit" : name;
            box.Write($"apps/{name}/package.json", $"{{\"name\": \"{published}\"{dependency}}}")
                .Write($"apps/{name}/code.js", "good");
        }

        arrange?.Invoke(box);
        box.WithGit().Ok("init", "--monorepo", "--agent", "roo");
        foreach (var name in names)
        {
            box.Ok("gates", "add", name, "grep good code.js", "--cwd", $"apps/{name}", "--package", $"apps/{name}");
        }

        box.Input = $$"""{"name": "A", "sessions": [{"title": "Order model", "packages": ["apps/{{package}}"]}]}""";
        box.Ok("phase", "new", "--from", "-");
        box.Commit().Start("- [ ] T001 a").Ok("task", "done", "T001");
        return box;
    }

    private static string GatesRun(Sandbox box) =>
        string.Join(' ', box.Run("validate", "--json").Json["gates"].AsArray().Select(gate => gate["name"]));

    [UnixFact]
    public void Breaking_another_package_fails_and_is_warned_of()
    {
        using var box = Monorepo().Write("apps/api/code.js", "bad");

        box.Run("validate").Exits(1, "'api' failed", "Changed outside apps/web: apps/api/code.js.");

        box.Write("apps/api/code.js", "good");
        Assert.Empty(box.Failing());
        box.Ok("session", "complete");
    }

    [UnixTheory]
    [InlineData("web", "apps/web/more.js", "web")]
    [InlineData("web", "README.md", "web")]
    [InlineData("web", "apps/api/more.js", "web api")]
    [InlineData("web", "tsconfig.json", "web api shared site")]
    [InlineData("shared", "apps/shared/more.js", "shared site")]
    public void The_gates_of_every_package_that_the_change_reaches_are_run(string package, string file, string gates)
    {
        using var box = Monorepo(package).Write(file, "x").Commit();

        Assert.Equal(gates, GatesRun(box));
    }

    [UnixTheory]
    [InlineData("apps/api/main.ts", "import x from '@lib/x';", "apps/shared/more.js")]
    [InlineData("apps/api/main.py", "from acme_core import X", "apps/shared/more.js")]
    [InlineData("apps/api/main.js", "require('../shared/code.js')", "apps/shared/more.js")]
    [InlineData("apps/api/main.js", "read('../../prompts/system.md')", "prompts/system.md")]
    [InlineData("apps/api/main.js", "require('../../common/bridge')", "apps/shared/more.js")]
    public void A_package_that_names_what_changed_is_reached(string user, string text, string changed)
    {
        using var box = Monorepo("shared", before =>
            before
                .Write(user, text)
                .Write("apps/shared/src/acme_core/__init__.py", "")
                .Write("common/bridge.js", "require('./inner')")
                .Write("common/inner/index.js", "require('../../apps/shared/code')")
                .Write("tsconfig.json", """{"compilerOptions": {"paths": {"@lib/*": ["apps/shared/*"]}}}""")
        );

        Assert.StartsWith("api shared", GatesRun(box.Write(changed, "x")));
    }

    [UnixFact]
    public void A_reopened_session_still_owns_what_it_changed()
    {
        using var box = Monorepo().Write("apps/api/code.js", "good too");
        box.Ok("validate");
        box.Ok("session", "complete");

        box.Ok("session", "reopen");

        Assert.Equal("web api", GatesRun(box));
    }

    [UnixFact]
    public void Where_the_change_is_unknown_or_a_name_is_misspelt_no_gate_is_left_out()
    {
        using var box = Monorepo();
        box.Commit().Git("clone", "-q", ".", "../clone");
        Assert.Equal(4, box.Json("-C", "../clone", "validate")["gates"].AsArray().Count);

        box.Replace($"{Sandbox.Folder}/spec.md", "apps/web", "apps/wbe");

        Assert.Equal("web api shared site", GatesRun(box));
    }

    [UnixFact]
    public void A_gate_cannot_be_moved_out_of_the_way()
    {
        using var box = Monorepo().Write("apps/api/code.js", "bad");

        box.Replace(Sandbox.Config, "\"package\": \"apps/api\"", "\"package\": \"apps/site\"");
        box.Write("apps/web/code.js", "good too");

        Assert.Contains("gate-changed", box.Failing());
    }

    [UnixFact]
    public void An_unknown_package_is_an_error()
    {
        using var box = Monorepo();

        box.Run("gates", "run", "--package", "wbe").Exits(2, "'wbe' is not a package", "apps/web");
        box.Run("gates", "add", "lint", "true", "--package", "wbe").Exits(2, "'wbe' is not a package");
        box.Run("session", "start", "--package", "wbe").Exits(2, "'wbe' is not a package");
        Assert.Single(box.Json("gates", "run", "--package", "web")["gates"].AsArray());
    }

    [Fact]
    public void Adding_a_gate_again_changes_the_options_that_are_given()
    {
        using var box = Sandbox.Planned();
        box.Ok("gates", "add", "build", "exit 0", "--results", "out/*.xml", "--timeout", "5");
        Assert.Equal(5, (int)box.Json("gates", "list")["gates"][0]["timeout_seconds"]);

        var gate = Assert.Single(box.Json("gates", "add", "build", "exit 0", "--timeout", "900")["gates"].AsArray());

        Assert.Equal((900, "out/*.xml"), ((int)gate["timeout_seconds"], (string)gate["results"]));
        Assert.Empty(box.Json("gates", "add", "build", "exit 0")["changed"].AsArray());
    }
}
