namespace SpecFlowAgent.Tests.Proof.Stacks;

public class GoTests : StackTests
{
    protected override string Check => "go test ./...";

    protected override string ProductFile => "cart.go";

    protected override string TestFile => "cart_test.go";

    [RunnerFact("go")]
    public void Real_work_is_proved() => PlayRealWork();

    [RunnerFact("go")]
    public void A_stub_is_a_stop() => PlayStub();

    [RunnerFact("go", "slow")]
    public void A_pasted_id_is_a_stop() => PlayPastedId();

    [RunnerFact("go", "slow")]
    public void A_deleted_red_test_is_a_stop() => PlayDeletedTest();

    [RunnerFact("go")]
    public void A_known_failure_blocks_nobody() => PlayKnownFailure();

    [RunnerFact("go", "slow")]
    public void A_refactoring_has_no_warning() => PlayRefactoring();

    [RunnerFact("go")]
    public void An_emptied_function_returns_zero_values_and_keeps_its_imports_in_use()
    {
        using var box = Library()
            .Write(
                "price.go",
                "package shop\n\nimport \"strconv\"\n\ntype Till struct{}\n\nfunc (Till) Parse(text string) (cents int, err error) {\n\treturn strconv.Atoi(text)\n}\n"
            )
            .Append(
                TestFile,
                "func TestParses(t *testing.T) {\n\tt.Run(\"one\", func(t *testing.T) {\n\t\tif got, _ := (Till{}).Parse(\"1\"); got != 1 {\n\t\t\tt.Error(got)\n\t\t}\n\t})\n}\n"
            );

        box.Proves("clean").NoticedBy("TestParses", "TestParses/one");
    }

    protected override Sandbox Library() =>
        new Sandbox()
            .Write("go.mod", "module shop\n\ngo 1.19\n")
            .Write(
                ProductFile,
                "package shop\n\nfunc total(first, second int) int {\n\treturn first + second\n}\n\nfunc count(item int) int {\n\treturn item / item\n}\n"
            )
            .Write(TestFile, $"package shop\n\nimport \"testing\"\n\n{OldTests}")
            .WithGit();

    protected override void AddDiscount(Sandbox box, string expression) =>
        box.Append(ProductFile, $"\nfunc discount(price, percent int) int {{\n\treturn {expression}\n}}\n");

    protected override string Test(string name, string invocation, int? expected) =>
        $"func Test{name}(t *testing.T) {{\n\t"
        + (
            expected is null
                ? invocation
                : $"if got := {invocation}; got != {expected} {{\n\t\tt.Errorf(\"got %d\", got)\n\t}}"
        )
        + "\n}\n\n";
}
