using static SpecFlowAgent.Tests.Support.DotNetFiles;

namespace SpecFlowAgent.Tests.Workflow.GateRuns;

/// <summary>What <c>gates run --affected</c> would run, read from a dry run.</summary>
public class AffectedTests
{
    private const string OnlyA = "dotnet test a.tests/A.Tests.csproj";

    private static readonly string[] Projects =
    [
        "a/A.csproj",
        "b/B.csproj",
        "a.tests/A.Tests.csproj",
        "b.tests/B.Tests.fsproj",
    ];

    private static Sandbox Shop(string gate = "dotnet test") =>
        Sandbox
            .Planned()
            .WithGate(gate)
            .Write("Shop.slnx", Solution(Projects))
            .Write("a/A.csproj", Library())
            .Write("a/A.cs", "")
            .Write("b/B.csproj", Library())
            .Write("b/B.cs", "")
            .Write("a.tests/A.Tests.csproj", TestProject(Reference("../a/A.csproj")))
            .Write("b.tests/B.Tests.fsproj", TestProject(Reference("../b/B.csproj")));

    /// <summary>The command after a change to a file; empty if the gate is skipped.</summary>
    private static string After(Sandbox box, string path, string text = "// edited")
    {
        box.WithGit().Write(path, text);
        var gate = box.Json("gates", "run", "--affected", "--dry-run")["gates"][0];
        return (string)gate["detail"] == "The change reaches none of its tests." ? "" : (string)gate["run"];
    }

    [Theory]
    [InlineData("dotnet test dirs.proj")]
    [InlineData("dotnet test 'Shop.slnx'")]
    [InlineData("dotnet test $SOLUTION")]
    [InlineData("dotnet test shop.SLNX.missing")]
    [InlineData("dotnet test a.tests/bin/A.Tests.dll")]
    [InlineData("dotnet test -r linux-x64")]
    [InlineData("dotnet test -p:A=1,B=2")]
    public void A_command_that_is_not_fully_understood_runs_whole(string gate)
    {
        using var box = Shop(gate).Write("build/dirs.proj", "<Project/>");

        Assert.Equal(gate, After(box, "a/A.cs"));
    }

    [Theory]
    [InlineData("a/A.cs", OnlyA)]
    [InlineData("b.tests/cases.json", "dotnet test")]
    [InlineData("a/notes.txt", "dotnet test")]
    [InlineData("testdata/orders.csv", "dotnet test")]
    [InlineData("nuget.config", "dotnet test")]
    [InlineData("a/nuget.config", OnlyA)]
    public void A_file_that_nothing_accounts_for_reaches_everything(string path, string command)
    {
        using var box = Shop();

        Assert.Equal(command, After(box, path));
    }

    [Fact]
    public void A_project_that_is_added_to_the_solution_is_tested()
    {
        using var box = Shop().Write("c.tests/C.Tests.csproj", TestProject());

        Assert.Equal("dotnet test", After(box, "Shop.slnx", Solution([.. Projects, "c.tests/C.Tests.csproj"])));
    }

    [Theory]
    [InlineData("<ItemGroup><ProjectReference Include=\"$(SolutionDir)a/A.csproj\"/></ItemGroup>")]
    [InlineData("<Import Project=\"$(SolutionDir)eng/a.props\"/>")]
    public void A_project_is_evaluated_and_run_with_its_solution(string body)
    {
        using var box = Shop("dotnet test --no-restore").Write("a.tests/A.Tests.csproj", TestProject(body));
        box.Write("eng/a.props", $"<Project>{Reference("../a/A.csproj")}</Project>");

        Assert.Matches(
            @"^dotnet test a.tests/A.Tests.csproj -p:SolutionDir=\S+/shop/""? --no-restore$",
            After(box, "a/A.cs")
        );
    }

    [Theory]
    [InlineData("-c Release", "'$(Configuration)' == 'Release'")]
    [InlineData("/p:Full=true", "'$(Full)' == 'true'")]
    public void A_project_is_evaluated_with_the_gates_properties(string option, string condition)
    {
        using var box = Shop($"dotnet test {option}");
        box.Write(
            "a.tests/A.Tests.csproj",
            TestProject(Items($"<ProjectReference Include=\"../a/A.csproj\" Condition=\"{condition}\"/>"))
        );

        Assert.Equal($"{OnlyA} {option}", After(box, "a/A.cs"));
    }

    [Theory]
    [InlineData("<Import Project=\"missing.props\"/>")]
    [InlineData("<Target Name=\"X\" BeforeTargets=\"Build\"><Exec Command=\"cat ../a/A.cs\"/></Target>")]
    [InlineData("<ItemGroup><Reference Include=\"A\" HintPath=\"../a/bin/A.dll\"/></ItemGroup>")]
    [InlineData("<ItemGroup><Content Include=\"../a/bin/**\"/></ItemGroup>")]
    public void A_project_whose_inputs_are_unknown_is_reached_by_any_change(string body)
    {
        using var box = Shop().Write("b.tests/B.Tests.fsproj", TestProject(body));

        Assert.Equal("dotnet test", After(box, "a/A.cs"));
    }

    [Fact]
    public void A_project_that_the_solution_does_not_build_is_left_out()
    {
        using var box = Shop().Write("Shop.slnx", Solution([.. Projects, NotBuilt("old/Old.Tests.csproj")]));
        box.Write("old/Old.Tests.csproj", TestProject(Reference("../a/A.csproj")));

        Assert.Equal(OnlyA, After(box, "a/A.cs"));
    }

    [Theory]
    [InlineData("<Choose><When Condition=\"true\"><PropertyGroup><A>1</A></PropertyGroup></When><Otherwise/></Choose>")]
    [InlineData("<ProjectExtensions><VisualStudio/></ProjectExtensions>")]
    [InlineData(
        "<UsingTask TaskName=\"T\" TaskFactory=\"F\" AssemblyFile=\"f\"><ParameterGroup><P/></ParameterGroup><Task/></UsingTask>"
    )]
    [InlineData("<ItemDefinitionGroup><Compile><A>1</A></Compile></ItemDefinitionGroup><ImportGroup/>")]
    public void Every_kind_of_element_is_evaluated(string body)
    {
        using var box = Shop().Write("a/A.csproj", Library(body));

        Assert.Equal(OnlyA, After(box, "a/A.cs"));
    }

    [Fact]
    public void A_reference_that_the_solution_does_not_build_runs_it_whole()
    {
        using var box = Shop().Write("Shop.slnx", Solution(Projects[1..]));

        Assert.Equal("dotnet test", After(box, "a/A.cs"));
    }

    [UnixFact]
    public void A_change_behind_a_link_or_above_the_project_is_seen()
    {
        using var linked = Shop();
        File.CreateSymbolicLink(linked.Full("b/Linked.cs"), "../a/A.cs");
        Assert.Equal("dotnet test", After(linked, "a/A.cs"));

        using var box = Shop()
            .Write("../common/C.cs", "")
            .Write("a/A.csproj", Library(Items("<Compile Include=\"../../common/C.cs\"/>")));
        box.Git("init", "-q", "..");
        box.Git("add", "..");
        box.Git("-c", "user.name=Test", "-c", "user.email=test@example.com", "commit", "-qm", "Work");
        box.Write("../common/C.cs", "// edited").Ok("gates", "run", "--affected", "--dry-run").Exits(0, OnlyA);
    }

    [Fact]
    public void A_solution_further_down_gets_gates_that_run_beside_its_global_json()
    {
        using var box = Shop()
            .Write(Sandbox.Config, "{}")
            .Write("src/tool/Tool.slnx", Solution("t/Tool.Tests.Unit.csproj"));
        box.Write("src/tool/global.json", "{}").Write("vendor/Json.slnx", Solution("Json.Tests.csproj"));

        box.Ok("gates", "list").Exits(0, "test: dotnet test (detected)", "src-tool-test: dotnet test (in src/tool)");

        Assert.Equal(4, box.Json("gates", "list")["gates"].AsArray().Count);
    }

    [UnixFact]
    public void A_task_builds_its_own_project_with_the_solutions_folder_even_if_the_helper_fails()
    {
        using var box = Shop()
            .Write("a/A.csproj", Library("", "<Root>$(SolutionDir)</Root>"))
            .Start("- [ ] T001 a (`a/A.cs`)");
        box.Intercept(
            "dotnet",
            "[ $1 = build ] && exit 1; [ -f $scratch/broken ] && [ $2 ] && exit 134; exec $real \"$@\""
        ).Executable = Places.Tool;
        box.Run("task", "done", "T001").Exits(1, "`dotnet build a/A.csproj -p:SolutionDir=/");

        box.Write("../broken", "")
            .Write("a/New.cs", "")
            .Run("task", "done", "T001")
            .Exits(1, "`dotnet build a/A.csproj`, failed");
    }

    [Fact]
    public void A_project_that_no_test_builds_is_skipped_only_while_its_restore_cannot_break()
    {
        using var box = Shop()
            .Write("Shop.slnx", Solution([.. Projects, "app/App.csproj"]))
            .Write("app/App.csproj", Library());

        Assert.Equal("", After(box, "app/Program.cs"));
        Assert.Equal(
            "dotnet test",
            After(box, "app/App.csproj", Library(Items("<PackageReference Include=\"Nope\"/>")))
        );
    }

    [UnixFact]
    public void Every_solutions_tests_get_a_gate_and_validation_warns_where_they_have_none()
    {
        using var box = Shop()
            .Write("Api.slnx", Solution("a/A.csproj", "api/Api.csproj"))
            .Write("api/Api.csproj", Library());
        box.Write("Part.slnx", Solution("a/A.csproj")).Write(Sandbox.Config, "{}");
        Assert.Equal(
            "dotnet test Api.slnx && dotnet test Shop.slnx",
            (string)box.Json("gates", "list")["gates"][1]["run"]
        );

        box.WithGate("dotnet test Api.slnx").Intercept("dotnet", "exit 0").Executable = Places.Tool;
        box.Start("- [x] T001 a").Ok("validate").Exits(0, "No gate runs the tests of a.tests/A.Tests.csproj.");
    }
}
