namespace SpecFlowAgent.Tests.Toolchains.DotNet;

public class GraphTests
{
    private static string Project(string body, string frameworks = "<TargetFramework>net10.0</TargetFramework>") =>
        $"<Project Sdk=\"Microsoft.NET.Sdk\"><PropertyGroup>{frameworks}</PropertyGroup><ItemGroup>{body}</ItemGroup></Project>";

    private static Sandbox Solution() =>
        Sandbox
            .Planned()
            .Write(
                "A.slnx",
                "<Solution><Project Path=\"core/Core.csproj\"/><Project Path=\"app/App.fsproj\"/><Project Path=\"tests/Tests.csproj\"/><Project Path=\"side/Side.vbproj\"/></Solution>"
            )
            .Write(
                "Directory.Packages.props",
                "<Project><PropertyGroup><ManagePackageVersionsCentrally>true</ManagePackageVersionsCentrally></PropertyGroup><ItemGroup><PackageVersion Include=\"Microsoft.NET.Test.Sdk\" Version=\"18.0.1\"/></ItemGroup></Project>"
            )
            .Write("core/Core.csproj", Project("<Compile Include=\"../shared/*.cs\"/><Compile Remove=\"Left.cs\"/>"))
            .Write("core/A.cs", "class A;")
            .Write("core/Left.cs", "")
            .Write("shared/Linked.cs", "class L;")
            .Write(
                "app/App.fsproj",
                Project(
                    "<ProjectReference Include=\"..\\core\\Core.csproj\" Condition=\"'$(TargetFramework)' == 'net10.0'\"/>",
                    "<TargetFrameworks>net8.0;net10.0</TargetFrameworks><OutputType>Exe</OutputType>"
                )
            )
            .Write("tests/Tests.csproj", Project("<PackageReference Include=\"Microsoft.NET.Test.Sdk\"/>"))
            .Write(
                "tests/Directory.Build.props",
                "<Project><ItemGroup><ProjectReference Include=\"$(MSBuildThisFileDirectory)../app/App.fsproj\"/></ItemGroup></Project>"
            )
            .Write("side/Side.vbproj", Project(""))
            .Write("side/B.vb", "");

    private static string Names(Sandbox box, params string[] arguments) =>
        string.Join(' ', box.Json(["projects", .. arguments])["projects"].AsArray().Select(project => project["name"]));

    [Fact]
    public void Projects_are_evaluated_and_a_broken_one_does_not_stop_the_rest()
    {
        using var box = Solution()
            .Write("loose/Bad.csproj", "<Project>\n<Import Project=\"nope.props\"/></Project>")
            .Write("Some.slnf", """{"solution": {"path": "A.slnx", "projects": ["side\\Side.vbproj"]}}""");

        var projects = box.Json("projects")["projects"].AsArray().ToDictionary(project => (string)project["name"]);

        Assert.Equal(
            """{"name":"App","path":"app/App.fsproj","target_frameworks":["net8.0","net10.0"],"is_test":false,"references":["core/Core.csproj"],"packages":[],"output_kind":"exe","error":null}""",
            projects["App"].ToJsonString()
        );
        Assert.Equal(
            (true, "app/App.fsproj", "18.0.1"),
            (
                (bool)projects["Tests"]["is_test"],
                (string)projects["Tests"]["references"][0],
                (string)projects["Tests"]["packages"][0]["version"]
            )
        );
        Assert.StartsWith("loose/Bad.csproj:2: ", (string)projects["Bad"]["error"]);
        Assert.Equal("Side", Names(box, "--solution", "Some.slnf"));
        Assert.Equal(4, box.Json("analyze")["projects"].AsArray().Count);
    }

    [Fact]
    public void The_cache_holds_until_something_that_went_into_it_changes()
    {
        using var box = Solution();
        Names(box);
        // Only an answer that came from the cache can carry this name.
        box.Replace(".spec_system/.local/cache/projects.json", "\"name\":\"Side\"", "\"name\":\"Cached\"");

        Assert.Equal("App Core Cached Tests", Names(box.Write("side/B.vb", "' edited")));
        Assert.Equal("App Core Side Tests", Names(box.Write("Directory.Build.props", "<Project/>")));
    }

    [Fact]
    public void A_change_reaches_its_projects_and_their_dependents()
    {
        using var box = Solution().WithGit();
        (string Path, string Reached)[] cases =
        [
            ("shared/New.cs", "App Core Tests"),
            ("tests/Directory.Build.props", "Tests"),
            ("side/B.vb", "Side"),
            ("README.md", "App Core Side Tests"),
            ("Directory.Packages.props", "App Core Side Tests"),
        ];

        foreach (var (path, reached) in cases)
        {
            Assert.Equal(
                reached,
                Names(box.Write(path, (box.Exists(path) ? box.Read(path) : "") + "\n"), "--affected")
            );
            box.Commit();
        }

        box.Delete("core/A.cs");
        Assert.Equal("App Core Tests", Names(box.Commit(), "--affected", "--since", "HEAD~1"));
        box.Ok("gates", "add", "test", "dotnet test -c Release");
        Assert.Equal(
            "dotnet test tests/Tests.csproj -c Release",
            (string)box.Json("gates", "run", "test", "--affected", "--since", "HEAD~1", "--dry-run")["gates"][0]["run"]
        );
        Assert.Equal(
            "skip",
            (string)box.Write("side/B.vb", "'").Json("gates", "run", "test", "--affected")["gates"][0]["status"]
        );
    }

    [Fact]
    public void A_task_without_a_check_must_compile()
    {
        using var box = Solution()
            .Start("- [ ] T001 a (`core/Left.cs`)\n- [ ] T002 b (`shared/Linked.cs`)")
            .Write("shared/Linked.cs", "class {");

        box.Run("task", "done", "T001").Exits(1, "core/Left.cs, which no project compiles");
        box.Run("task", "done", "T002").Exits(1, "dotnet build core/Core.csproj", "Linked.cs(1,", "error CS");

        box.Replace(Sandbox.Config, "\"gates\"", "\"dotnet_checks\": false, \"gates\"");
        box.Ok("task", "done", "T001", "T002");
    }

    [Fact]
    public void Without_the_SDK_that_is_asked_for_the_message_says_so_and_the_rest_works()
    {
        using var box = Solution()
            .Write("global.json", """{"sdk": {"version": "99.0.100"}}""")
            .Start("- [ ] T001 a (`core/A.cs`)");

        box.Run("projects").Exits(1, "global.json asks for .NET SDK 99.0.100");
        box.Run("prereqs", "--env").Exits(1, "dotnet_sdk");
        box.Variables["PATH"] = "";
        box.Run("projects").Exits(1, "No .NET SDK");
        box.Ok("task", "done", "T001").Exits(0, "nothing was built");
    }

    [Fact]
    public void Prereqs_and_the_conventions_know_the_real_stack()
    {
        using var box = new Sandbox()
            .Write(
                "App.csproj",
                Project(
                    "<PackageReference Include=\"Npgsql.EntityFrameworkCore.PostgreSQL\"/><PackageReference Include=\"xunit\"/>",
                    "<TargetFramework>net5.0</TargetFramework><OutputType>Exe</OutputType><Nullable>enable</Nullable>"
                )
            )
            .Write("Migrations/20260101000000_Initial.cs", "")
            .Write(".config/dotnet-tools.json", """{"tools": {"dotnet-ef": {"version": "0.0.1"}}}""");
        box.Ok("init", "--agent", "roo");

        box.Run("prereqs", "--env")
            .Exits(
                1,
                "App needs Microsoft.NETCore.App 5",
                "dotnet tool restore",
                "type: PostgreSQL",
                "migration_tool: ef-core",
                "migrations: 1 migration"
            );

        Assert.All(
            [
                "**Target frameworks**: net5.0",
                "**Test framework**: xUnit",
                "**Nullable**: enable",
                "| `App.csproj` | exe | net5.0 | - |",
            ],
            fact => Assert.Contains(fact, box.Read(".spec_system/CONVENTIONS.md"))
        );
    }
}
