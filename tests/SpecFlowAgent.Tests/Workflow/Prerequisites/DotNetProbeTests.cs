using static SpecFlowAgent.Tests.Support.DotNetFiles;

namespace SpecFlowAgent.Tests.Workflow.Prerequisites;

public class DotNetProbeTests
{
    private static Sandbox Shop() =>
        Sandbox.Planned().Write("src/Shop.slnx", Solution("a/A.csproj")).Write("src/a/A.csproj", Library());

    [Fact]
    public void A_global_json_beside_the_solution_counts()
    {
        using var box = Shop().Write("src/global.json", """{"sdk": {"version": "99.0.100"}}""");

        box.Run("prereqs", "--env").Exits(1, "src/global.json asks for .NET SDK 99.0.100");
    }

    [Fact]
    public void A_framework_newer_than_the_SDK_fails()
    {
        using var box = Shop().Write("src/a/A.csproj", Library().Replace("net10.0", "net99.0"));

        box.Run("prereqs", "--env").Exits(1, "A targets net99.0, which SDK");
    }

    [Fact]
    public void A_project_outside_the_solution_and_one_that_does_not_evaluate_only_warn()
    {
        using var box = Shop()
            .Write("samples/Old.csproj", Library("", "<OutputType>Exe</OutputType>").Replace("net10.0", "net5.0"));
        box.Write("samples/broken/Broken.csproj", Library("<Import Project=\"missing.props\"/>"));

        box.Ok("prereqs", "--env").Exits(0, "Old needs Microsoft.NETCore.App 5", "could not tell what Broken needs");
    }

    [UnixTheory]
    [InlineData("exit 1")]
    [InlineData("echo half an answer; exit 0")]
    [InlineData("echo []; exit 0")]
    public void A_helper_that_fails_is_not_taken_for_no_projects(string failure)
    {
        using var box = Shop().Intercept("dotnet", $"case $1 in *.dll) {failure} ;; esac\nexec $real \"$@\"");

        box.Run("prereqs", "--env").Exits(1, "The MSBuild helper failed");
        box.Run("projects").Exits(1, "The MSBuild helper failed");
    }

    [UnixFact]
    public void A_tool_that_fails_to_say_its_version_is_not_called_fine()
    {
        using var box = Sandbox.Planned().Intercept("broken", "exit 1");

        Assert.Equal("warn", (string)box.Json("prereqs", "--tools", "broken")["tools"]["broken"]["status"]);
    }

    [Fact]
    public void Analyze_says_when_a_solution_cannot_be_read()
    {
        using var box = Shop().Write("src/Shop.slnx", "<Solution");

        Assert.StartsWith("src/Shop.slnx:1: ", (string)box.Json("analyze")["projects_error"]);
    }
}
