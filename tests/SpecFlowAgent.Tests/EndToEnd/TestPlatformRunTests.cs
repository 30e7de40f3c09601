using System.Text.RegularExpressions;
using static SpecFlowAgent.Tests.Support.DotNetFiles;

namespace SpecFlowAgent.Tests.EndToEnd;

/// <summary>Real runs of <c>dotnet test</c> on two MSTest projects, under each test platform.</summary>
public class TestPlatformRunTests
{
    private static Sandbox Shop(bool usesTestingPlatform)
    {
        var box = Sandbox.Planned().Write("Shop.slnx", Solution("A/A.csproj", "B/B.csproj"));
        box.Executable = Places.Tool;
        var runner = usesTestingPlatform
            ? "<OutputType>Exe</OutputType><EnableMSTestRunner>true</EnableMSTestRunner>"
            : "";
        var project = Library(
            Items("<PackageReference Include=\"MSTest\" Version=\"4.5.3\"/>"),
            $"{runner}<RunAnalyzers>false</RunAnalyzers><NuGetAudit>false</NuGetAudit>"
        );
        foreach (var (name, category) in new[] { ("A", "Integration"), ("B", "Unit") })
        {
            box.Write($"{name}/{name}.csproj", project);
            box.Write(
                $"{name}/Tests.cs",
                $"using Microsoft.VisualStudio.TestTools.UnitTesting; [TestClass] public class Tests {{ [TestMethod, TestCategory(\"{category}\")] public void Adds() {{ }} }}"
            );
        }

        return usesTestingPlatform
            ? box.Write("global.json", """{"test": {"runner": "Microsoft.Testing.Platform"}}""")
            : box;
    }

    private static string[] ResultFiles(Sandbox box) =>
        [.. box.Contents().Keys.Where(path => path.Contains("TestResults", StringComparison.Ordinal))];

    [UnixFact]
    public void Under_VSTest_the_users_result_files_stay_and_ours_do_not()
    {
        using var box = Shop(usesTestingPlatform: false);

        box.WithGate("dotnet test > /dev/null").Ok("gates", "run").Exits(0, "2 passed");
        Assert.Empty(ResultFiles(box));

        box.WithGate("dotnet test A --no-build --logger \"trx;LogFileName=out.trx\"")
            .Ok("gates", "run")
            .Exits(0, "1 passed");
        Assert.Equal(["A/TestResults/out.trx"], ResultFiles(box));

        box.WithGate("dotnet test B --no-build --collect \"Code Coverage;Format=cobertura\"").Ok("gates", "run");
        Assert.Contains(ResultFiles(box), path => Regex.IsMatch(path, @"^B/TestResults/.*\.cobertura\.xml$"));

        RunsThePipelineRecipe(box);
    }

    [UnixFact]
    public void Under_the_testing_platform_a_filter_may_leave_a_project_empty()
    {
        using var box = Shop(usesTestingPlatform: true);

        box.WithGate("dotnet test --filter TestCategory=Unit && echo after > ../after")
            .Ok("gates", "run")
            .Exits(0, "1 passed, 0 failed");
        Assert.True(box.Exists("../after"));

        box.WithGate("dotnet test --no-build --filter TestCategory=None")
            .Run("gates", "run")
            .Exits(1, "It ran no test");

        RunsThePipelineRecipe(box);
    }

    /// <summary>The recipe's step passes where the filter finds a test, and fails where it finds none.</summary>
    private static void RunsThePipelineRecipe(Sandbox box)
    {
        var recipe = File.ReadAllText(Path.Combine(Places.Repository, "skills", "pipeline", "references", "dotnet.md"));
        var step = Regex.Match(
            recipe,
            @"- run: (?<run>.*dotnet test .*--filter.*)\n(\s+env:\n\s+(?<name>\w+): (?<value>.*))?"
        );
        var variable = step.Groups["name"].Success ? $"export {step.Groups["name"]}={step.Groups["value"]}; " : "";
        var command = variable + step.Groups["run"].Value.Replace("Category=", "TestCategory=");

        box.Exec("sh", "-c", command.Replace("tests/App.Tests", "A")).Exits(0);
        Assert.NotEqual(0, box.Exec("sh", "-c", command.Replace("tests/App.Tests", "B")).Exit);
        Assert.DoesNotContain("- run: spec ", recipe);
    }
}
