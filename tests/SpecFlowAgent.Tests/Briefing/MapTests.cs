using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Tests.Briefing;

public class MapTests
{
    [Fact]
    public void It_names_projects_frameworks_public_names_and_tests_in_every_language()
    {
        using var box = Shop()
            .Write("web/package.json", """{ "name": "web", "dependencies": { "react": "1", "kit": "*" } }""")
            .Write(
                "web/cart.tsx",
                "export const Cart = () => <p />;\nfunction hidden() {}\nfunction listed() {}\nexport { listed };\n"
            )
            .Write("kit/package.json", """{ "name": "kit" }""")
            .Write("kit/index.js", "function open() {}\nfunction shut() {}\nmodule.exports = { open };\n")
            .Write(
                "py/pyproject.toml",
                "[project]\nname = \"books\"\ndependencies = [\n  \"FastAPI[all]>=1\",\n]\n[tool.pytest.ini_options]\n"
            )
            .Write(
                "py/books.py",
                "class Book:\r\n    def read(self):\r\n        pass\r\n\r\ndef _hidden():\r\n    pass\r\n"
            )
            .Write("go/go.mod", "module till\n\nrequire (\n\tgithub.com/gin-gonic/gin v1.9.0\n)\n")
            .Write("go/till.go", "package till\n\nfunc Ring() {}\n\nfunc hidden() {}\n");

        var map = box.Json("map");

        Assert.Equal(
            ["ASP.NET Core", "EF Core", "xUnit", "React", "FastAPI", "pytest", "Gin"],
            map.Strings("frameworks")
        );
        Assert.Equal(
            ["Ring", "open", "Book", "Order", "Cart", "listed"],
            map["files"].AsArray().SelectMany(file => file.Strings("names"))
        );
        box.Ok("map", "web").Exits(0, "web (web/package.json): JavaScript; with React; uses kit");
        box.Ok("map", "src").Exits(0, "tested by Shop.Tests", "- src/Shop/: Order");
        Assert.Equal(["tests/Shop.Tests"], map.Strings("test_folders"));
        Assert.False(box.Exists(".spec_system"));
    }

    [Fact]
    public void What_cannot_be_read_is_said_and_an_edit_shows_through_the_cache()
    {
        using var box = new Sandbox();
        box.Ok("init");
        box.Write("a/A.csproj", "<Project").Write("a/A.cs", "public class First;").Write("a/b.rb", "");

        box.Ok("map").Exits(0, "cannot be read: a/A.csproj", "Not parsed: a/b.rb", "First");
        box.Write("a/A.cs", "public class Second;").Ok("map").Exits(0, "Second");
        box.Run("map", "nowhere").Exits(2, "'nowhere'");
        box.Run("map", "..").Exits(2);
    }

    [Fact]
    public void A_destructured_export_gives_its_names_and_a_method_in_go_gives_none()
    {
        using var box = new Sandbox()
            .Write("a.mjs", "export const {\n  one, // old name\n  key: two,\n  three = 3,\n} = other;\n")
            .Write(
                "b.go",
                "package b\n\nfunc New() Till { return Till{} }\n\ntype Till struct{}\n\nfunc (t Till) Ring() {}\n"
            );

        box.Ok("map").Exits(0, "- ./: one, two, three, Till, New\n");
    }

    [Fact]
    public void Many_folders_of_tests_do_not_crowd_out_the_code()
    {
        using var box = new Sandbox().Write("app/deep/shop.py", "class Shop: pass\n");
        for (var number = 0; number < 60; number++)
        {
            box.Write($"app/p{number}/test_p.py", "");
        }

        box.Ok("map", "--budget", "300").Exits(0, "Shop", "test_p.py");
    }

    [Fact]
    public void It_keeps_to_its_budget()
    {
        using var box = new Sandbox();
        for (var number = 0; number < 100; number++)
        {
            box.Write($"p{number}/P{number}.csproj", "<Project />");
        }

        var text = box.Ok("map", "--budget", "300").Exits(0, "P0 (", "more than fits").Out;

        Assert.InRange(TokenCounter.Count(text), 200, 300);
    }

    [Fact]
    public void A_brief_and_a_handover_have_the_part_that_the_work_touches()
    {
        using var box = Shop(Sandbox.Started("- [ ] T001 Round an order (`src/Shop/Rounding.cs`)"))
            .Write("other/go.mod", "module other\n");

        foreach (var command in new[] { "brief", "handover" })
        {
            var text = box.Ok(command)
                .Exits(0, "Shop (src/Shop/Shop.csproj): C#; with ASP.NET Core", "src/Shop/Order.cs")
                .Out;
            Assert.DoesNotContain("other/go.mod", text);
        }
    }

    [Fact]
    public void The_first_step_is_to_fit_the_conventions_and_the_rules_have_frameworks_and_open_questions()
    {
        using var box = new Sandbox().Write("package.json", """{ "dependencies": { "react": "1" } }""");

        Assert.Equal("initspec", (string)box.Json("init", "--agent", "claude")["next"]["step"]);
        box.Append(".spec_system/CONVENTIONS.md", "- Tabs\n");
        Assert.Equal("createprd", (string)box.Json("status")["next"]["step"]);

        box.Write(Sandbox.Prd, "# Shop\n\n## Open Questions\n\n1. Which {{ currency }}?\n").Ok("agents", "install");
        var rules = string.Concat(
            Directory
                .GetFiles(box.Root, "*.md", SearchOption.AllDirectories)
                .Where(path => !path.Contains(".spec_system"))
                .Select(File.ReadAllText)
        );
        Assert.Contains("- React: Write function components", rules);
        Assert.Contains("- Which {{ currency }}?", rules);
    }

    private static Sandbox Shop(Sandbox box = null) =>
        (box ?? new Sandbox())
            .Write(
                "src/Shop/Shop.csproj",
                """<Project Sdk="Microsoft.NET.Sdk.Web"><ItemGroup><PackageReference Include="Microsoft.EntityFrameworkCore.Sqlite" /></ItemGroup></Project>"""
            )
            .Write(
                "src/Shop/Order.cs",
                "\uFEFFnamespace Shop;\n[Serializable]\npublic sealed class Order { }\nclass Hidden { public int Count; }\n"
            )
            .Write(
                "tests/Shop.Tests/Shop.Tests.csproj",
                """<Project><ItemGroup><PackageReference Include="xunit" /><ProjectReference Include="..\..\src\Shop\Shop.csproj" /></ItemGroup></Project>"""
            )
            .Write("tests/Shop.Tests/OrderTests.cs", "public class OrderTests { }");
}
