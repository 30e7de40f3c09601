using SpecFlowAgent.Core.Gates;

namespace SpecFlowAgent.Tests.Proof.Stacks;

public class JestAndMochaTests
{
    /// <summary>The runners stand above both the project and its copy, which saves copying them.</summary>
    public static Sandbox WithRunner(string script, string settings = "")
    {
        var box = new Sandbox()
            .Write("package.json", $$"""{ "scripts": { "test": "{{script}}" } {{settings}} }""")
            .Write(".gitignore", "node_modules\n");
        Directory.CreateSymbolicLink(box.Full("../node_modules"), Runners.NodeModules);
        return box;
    }

    [RunnerTheory("packages")]
    [InlineData("jest --bail && echo done")]
    [InlineData("mocha --bail --reporter dot")]
    [InlineData("vitest run --globals")]
    public void A_runner_names_its_tests_wherever_it_stands_in_a_script(string script)
    {
        using var box = WithRunner(script).Write("src/fee.js", "exports.fee = () => 1;\n").WithGit();
        box.Edit("src/fee.js", "1", "2")
            .Write(
                "test/fee.test.js",
                "describe('fee', () => {\n  for (const n of [1, 2]) {\n    it(`is two, try ${n}`, () => {\n      require('assert').ok(!process.argv.join().includes('--json'));\n      require('assert').equal(require('../src/fee').fee(), 2);\n    });\n  }\n});\n"
            );

        box.Proves("clean").NoticedBy("fee is two, try 1", "fee is two, try 2");
    }

    [RunnerFact("packages")]
    public void A_test_of_an_automatic_mock_notices_nothing()
    {
        using var box = WithRunner("jest").WithGit().Write("src/fee.js", "exports.fee = () => 2;\n");
        box.Write(
            "test/fee.test.js",
            "jest.mock('../src/fee');\nconst { fee } = require('../src/fee');\ntest('is two', () => {\n  fee.mockReturnValue(2);\n  expect(fee()).toBe(2);\n});\n"
        );

        box.Proves("review", "not-noticed").Noticed(false);
    }

    [RunnerFact("packages", "slow")]
    public void Emptied_TypeScript_still_passes_the_type_check()
    {
        using var box = WithRunner("jest", """, "jest": { "preset": "ts-jest" }""")
            .Write(
                "tsconfig.json",
                """{ "compilerOptions": { "strict": true, "noUnusedParameters": true, "target": "es2020", "types": ["jest"] } }"""
            )
            .WithGit()
            .Write(
                "till.ts",
                "export class Till {\n  private cents = 0;\n  constructor(start: number) { this.cents = start; }\n  set value(cents: number) { this.cents = cents; }\n  read(): number { return this.cents; }\n}\nexport const label = (till: Till) => ({ text: `${till.read()}` });\n"
            )
            .Write(
                "till.test.ts",
                "import { Till, label } from './till';\ntest.each([1])('labels %i', (n) => {\n  expect(label(new Till(n))?.text).toBe('1');\n});\n"
            );

        box.Proves("clean").NoticedBy("labels 1");
    }

    [Fact]
    public void Other_JSON_among_a_gates_results_is_not_a_run_of_no_tests()
    {
        using var box = new Sandbox().Write("coverage.json", """{ "total": 1 }""");

        Assert.Null(TestResultFiles.Read(box.Full("coverage.json")));
    }
}
