namespace SpecFlowAgent.Tests.Proof.Stacks;

public class XunitTests : StackTests
{
    private const string Packages =
        """<PackageReference Include="Microsoft.NET.Test.Sdk" Version="18.0.1"/><PackageReference Include="xunit" Version="2.9.3"/><PackageReference Include="xunit.runner.visualstudio" Version="3.1.5"/>""";
    private const string TestProject = "tests/Shop.Tests/Shop.Tests.csproj";
    private const string End = "    // End\n";

    protected override string Check => "dotnet test";

    protected override string ProductFile => "src/Shop/Cart.cs";

    protected override string TestFile => "tests/Shop.Tests/CartTests.cs";

    [RunnerFact("dotnet")]
    public void Real_work_is_proved() => PlayRealWork();

    [RunnerFact("dotnet", "slow")]
    public void A_stub_is_a_stop() => PlayStub();

    [RunnerFact("dotnet", "slow")]
    public void A_pasted_id_is_a_stop() => PlayPastedId();

    [RunnerFact("dotnet", "slow")]
    public void A_deleted_red_test_is_a_stop() => PlayDeletedTest();

    [RunnerFact("dotnet", "slow")]
    public void A_known_failure_blocks_nobody() => PlayKnownFailure();

    [RunnerFact("dotnet", "slow")]
    public void A_refactoring_has_no_warning() => PlayRefactoring();

    [RunnerFact("slow")]
    public void Members_of_every_kind_come_out_and_still_build_with_warnings_as_errors()
    {
        using var box = Library();
        AddMembers(
            box,
            """
                public static int Half(int value) => Divide(value);
                private static int Divide(int value) => new StringBuilder("ab").Length > 0 ? value / 2 : 0;
                public static int Twice(int value) => value * 2;
                public static bool TryRead(string text, int value) => text.Length > value;

            """
        );
        box.Write(ProductFile, $"using System.Text;\n{box.Read(ProductFile)}");
        AddTest(box, Test("Halves", "Half(8) + Cart.Twice(1)", 6));
        box.Commit().Edit(ProductFile, "using System.Text;\n", "").Edit(ProductFile, "Divide(value);", "value / 2;");
        box.Edit(
            ProductFile,
            "    private static int Divide(int value) => new StringBuilder(\"ab\").Length > 0 ? value / 2 : 0;\n",
            ""
        );
        box.Edit(ProductFile, "Twice(int value) => value * 2", "Twice(int value, int times = 2) => value * times");
        box.Edit(ProductFile, "int value) => text.Length > value", "out int value) => int.TryParse(text, out value)");
        AddMembers(
            box,
            """
                private static readonly int Seed = 4;
                public static System.Collections.Generic.IEnumerable<int> All() { yield return Seed; }
                public static async System.Threading.Tasks.Task Wait() => await System.Threading.Tasks.Task.Yield();
            #if NET
                public static int Modern() => 1;
            #endif

            """
        );
        AddTest(
            box,
            Test("Triples", "Twice(1, 3)", 3)
                + Test("Reads", "TryRead(\"5\", out var n) ? n : 0", 5)
                + Test("IsModern", "Modern()", 1)
        );
        AddTest(
            box,
            "    [Fact]\n    public async System.Threading.Tasks.Task Lists()\n    {\n        await Cart.Wait();\n        Assert.Single(Cart.All());\n    }\n"
        );

        box.Proves("clean").NoticedBy("CartTests.IsModern", "CartTests.Lists", "CartTests.Reads", "CartTests.Triples");
    }

    [RunnerFact("slow")]
    public void A_test_host_that_dies_without_the_change_has_noticed_it()
    {
        using var box = Library();
        AddMembers(box, "    public static int Depth(int level) => Depth(level + 1) + 1;\n");
        box.Commit().Replace(ProductFile, "Depth(level + 1) + 1", "level");
        AddTest(box, Test("Ends", "Depth(1)", 1));

        box.Proves("clean").NoticedBy("CartTests.Ends");
    }

    [RunnerFact("slow")]
    public void A_runtime_that_is_not_installed_leads_to_the_test_option()
    {
        using var box = Library()
            .Edit(
                TestProject,
                "</TargetFramework>",
                "</TargetFramework><RuntimeFrameworkVersion>10.0.999</RuntimeFrameworkVersion><UseAppHost>false</UseAppHost>"
            )
            .Commit();
        box.Replace(ProductFile, "first + second", "second + first");

        box.Ok("prove").Exits(0, "Could not tell", "--test COMMAND");
    }

    [RunnerFact("slow")]
    public void The_testing_platform_names_its_tests_too()
    {
        using var box = Library()
            .Write("global.json", """{ "test": { "runner": "Microsoft.Testing.Platform" } }""")
            .Edit(TestProject, Packages, """<PackageReference Include="xunit.v3" Version="3.1.0"/>""")
            .Edit(
                TestProject,
                "</TargetFramework>",
                "</TargetFramework><OutputType>Exe</OutputType><UseMicrosoftTestingPlatformRunner>true</UseMicrosoftTestingPlatformRunner>"
            )
            .Commit();
        AddDiscount(box, "price - percent");
        AddTest(box, Test("Lowers", "discount(3, 1)", 2));

        box.Proves("clean").NoticedBy("CartTests.Lowers");
    }

    [RunnerFact("slow")]
    public void A_fix_with_a_new_test_is_proved_by_that_test_alone()
    {
        using var box = Library();
        var log = box.Full("../old-test-runs");
        AddTest(box, $"    [Fact]\n    public void Logs() => System.IO.File.AppendAllText(\"{log}\", \"x\");\n");
        box.WithPlan()
            .Start(NodeShop.Task($"`{ProductFile}`, `{TestFile}`", check: "exit 0"))
            .Replace(ProductFile, "item / item", "item == 0 ? 0 : 1");
        AddTest(box, Comment("FR-002") + Test("CountsNothing", "count(0)", 0));

        box.Tick().Validates("clean").NoticedBy("CartTests.CountsNothing");

        Assert.Equal("x", File.ReadAllText(log));
    }

    [RunnerFact("slow")]
    public void A_test_that_publishes_the_library_does_not_notice_a_field_that_is_left_unused()
    {
        using var box = Library();
        AddTest(
            box,
            """
                [Fact]
                public void Publishes()
                {
                    var project = System.AppContext.BaseDirectory + "../../../../../src/Shop";
                    var start = new System.Diagnostics.ProcessStartInfo("dotnet", ["publish", project, "-warnaserror"]);
                    using var publish = System.Diagnostics.Process.Start(start);
                    publish.WaitForExit();
                    Assert.Equal(0, publish.ExitCode);
                }

            """
        );
        AddMembers(box.Commit(), "    private static int seed = 4;\n    public static int Seed() => seed;\n");
        AddTest(box, Test("Seeds", "Seed()", 4));

        box.Proves("clean").NoticedBy("CartTests.Seeds");
    }

    [RunnerFact("slow")]
    public void A_kept_copy_restores_again_once_a_project_changes_or_its_assets_are_gone()
    {
        using var box = Library();
        AddDiscount(box, "price - percent");
        AddTest(box, Test("Lowers", "discount(3, 1)", 2));
        box.Proves("clean");

        box.Edit(TestProject, Packages, Packages + """<PackageReference Include="DiffPlex" Version="1.9.0"/>""");
        AddTest(box, "    private static object Differ => DiffPlex.Differ.Instance;\n");
        box.Proves("clean").NoticedBy("CartTests.Lowers");

        var assets = Directory.GetFiles(box.Full(".."), "project.assets.json", SearchOption.AllDirectories);
        File.Delete(assets.Single(path => path.Contains("Shop.Tests")));
        box.Proves("clean").NoticedBy("CartTests.Lowers");
    }

    protected override Sandbox Library() =>
        new Sandbox()
            .Write(".gitignore", "bin/\nobj/\n")
            .Write("Shop.slnx", DotNetFiles.Solution("src/Shop/Shop.csproj", TestProject))
            .Write(
                "src/Shop/Shop.csproj",
                DotNetFiles.Library(properties: "<TreatWarningsAsErrors>true</TreatWarningsAsErrors>")
            )
            .Write(
                TestProject,
                DotNetFiles.Library(DotNetFiles.Items(Packages) + DotNetFiles.Reference("../../src/Shop/Shop.csproj"))
            )
            .Write(
                ProductFile,
                $"public static class Cart\n{{\n    public static int total(int first, int second) => first + second;\n    public static int count(int item) => item / item;\n{End}}}\n"
            )
            .Write(TestFile, $"using Xunit;\n\npublic class CartTests\n{{\n{OldTests}{End}}}\n")
            .WithGit();

    protected override void AddDiscount(Sandbox box, string expression) =>
        AddMembers(box, $"    public static int discount(int price, int percent) => {expression};\n");

    protected override void AddTest(Sandbox box, string test) => box.Replace(TestFile, End, test + End);

    protected override string Test(string name, string invocation, int? expected) =>
        $"    [Fact]\n    public void {name}()\n    {{\n        "
        + (expected is null ? $"Cart.{invocation};" : $"Assert.Equal({expected}, Cart.{invocation});")
        + "\n    }\n\n";

    private void AddMembers(Sandbox box, string members) => box.Replace(ProductFile, End, members + End);
}
