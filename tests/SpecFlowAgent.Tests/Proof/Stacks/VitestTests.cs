namespace SpecFlowAgent.Tests.Proof.Stacks;

public class VitestTests : StackTests
{
    protected override string Check => "npm test";

    protected override string ProductFile => "src/cart.ts";

    protected override string TestFile => "src/cart.test.ts";

    [RunnerFact("packages")]
    public void Real_work_is_proved() => PlayRealWork();

    [RunnerFact("packages", "slow")]
    public void A_stub_is_a_stop() => PlayStub();

    [RunnerFact("packages", "slow")]
    public void A_pasted_id_is_a_stop() => PlayPastedId();

    [RunnerFact("packages", "slow")]
    public void A_deleted_red_test_is_a_stop() => PlayDeletedTest();

    [RunnerFact("packages", "slow")]
    public void A_known_failure_blocks_nobody() => PlayKnownFailure();

    [RunnerFact("packages", "slow")]
    public void A_refactoring_has_no_warning() => PlayRefactoring();

    protected override Sandbox Library() =>
        JestAndMochaTests
            .WithRunner("vitest run")
            .Write(
                ProductFile,
                "export function total(first: number, second: number): number {\n  return first + second;\n}\n\nexport const count = (item: number) => item / item;\n"
            )
            .Write(TestFile, $"import {{ expect, it }} from 'vitest';\nimport * as cart from './cart';\n\n{OldTests}")
            .WithGit();

    protected override void AddDiscount(Sandbox box, string expression) =>
        box.Append(
            ProductFile,
            $"\nexport function discount(price: number, percent: number): number {{\n  return {expression};\n}}\n"
        );

    protected override string Test(string name, string invocation, int? expected) =>
        $"it('{name}', () => {{\n  "
        + (expected is null ? $"cart.{invocation};" : $"expect(cart.{invocation}).toBe({expected});")
        + "\n});\n\n";
}
