namespace SpecFlowAgent.Tests.Evidence.Tracing;

public class TraceTests
{
    private const string Requirements = """
        - **FR-1**: An order keeps
          its lines.
        - FR-002: It has a total.

        | Id | Text |
        |----|------|
        | NFR-2 | It is fast. |

        ### REQ-010 Receipts

        They are plain text.

        ### More

        1. **SC-001** Users finish.
        """;

    private static string Statuses(Sandbox box) =>
        string.Join(' ', box.Json("trace")["requirements"].AsArray().Select(each => $"{each["id"]}={each["status"]}"));

    private static Sandbox Verified()
    {
        var box = Sandbox
            .Planned()
            .Write(Sandbox.Config, """{ "gates": [{ "name": "test", "run": "echo 5 passed in 0.1s" }] }""");
        box.Replace(Sandbox.Prd, "[FILL: the FR items]", Requirements);
        box.Write(
            "tests/test_shop.py",
            "def test_fr_001_lines(): pass\n\n# FR-002\ndef test_total(): pass\n\ndef test_fast():\n    pass  # NFR-2\n\n@covers('REQ-10')\ndef test_receipt(): pass\ndef test_SC_001(): pass\n"
        );
        box.Start(
            string.Join(
                '\n',
                "FR-001 FR-002 NFR-2 REQ-010 SC-001 FR-002"
                    .Split(' ')
                    .Select((id, index) => $"- [ ] T00{index + 1} Work\n  - Covers: {id}")
            )
        );
        Assert.DoesNotContain("=unplanned", Statuses(box));
        box.Ok("task", "done", "1,2,3,4,5,6");
        Assert.DoesNotContain("=verified", Statuses(box));
        box.Ok("validate");
        box.Ok("session", "complete");
        return box;
    }

    [Fact]
    public void Editing_one_of_five_requirements_makes_that_one_stale()
    {
        using var box = Verified();

        box.Replace(Sandbox.Prd, "It has a total.", "It has a total with tax.");
        box.Replace(Sandbox.Prd, "keeps\n  its", "keeps   its");

        Assert.Equal("FR-1=verified FR-002=stale NFR-2=verified REQ-010=verified SC-001=verified", Statuses(box));
        Assert.EndsWith(
            $"by {Sandbox.First} T002, {Sandbox.First} T006.",
            (string)box.Findings("requirement-changed").Single()["message"]
        );
        Assert.DoesNotContain("[ ] T", box.Read(Sandbox.Tasks));
    }

    [Fact]
    public void Accepting_a_change_or_planning_a_new_task_ends_the_staleness()
    {
        using var box = Verified();
        box.Replace(Sandbox.Prd, "plain text", "HTML");

        box.Ok("trace", "--accept", "REQ-010");
        Assert.Contains("REQ-010=verified", Statuses(box));
        box.Replace(Sandbox.Prd, "HTML", "PDF");
        Assert.Contains("REQ-010=stale", Statuses(box));
        box.Start("- [ ] T001 Redo\n  - Covers: REQ-010");

        Assert.Contains("REQ-010=planned", Statuses(box));
        Assert.Empty(box.Findings());
    }

    [Fact]
    public void An_id_in_a_spec_belongs_to_its_session()
    {
        using var box = Sandbox.Planned();
        box.Replace(Sandbox.Prd, "[FILL: the FR items]", "- FR-1: Shared.\n- FR-10: Other.");
        box.Start("- [ ] T001 a\n  - Covers: FR-1");
        box.Replace($"{Sandbox.Folder}/spec.md", "## 4. Scope\n", "## 4. Scope\n\n- FR-1: Its own.\n");

        Assert.Equal("FR-1=unplanned FR-10=unplanned FR-1=planned", Statuses(box));
        box.Ok("session", "ready").Exits(0, "requirement-redefined");
    }

    [Theory]
    [InlineData(
        "ATests.cs",
        "class A {\n[Fact]\n[Trait(\"Req\", \"FR-1\")]\npublic void One() {}\n[Fact] public void FR_10() {}\n[Fact] public void NFR_1() {}\n}",
        "One"
    )]
    [InlineData(
        "ATests.cs",
        "[Category(\"FR-1\")]\nclass A {\n[Test]\nvoid One() {}\nvoid Helper() {}\n[TestCase(1)] void Two(int a) {}\n}\nclass B {\n[Test] void Three() {}\n}",
        "One Two"
    )]
    [InlineData(
        "a.test.ts",
        "describe('FR-1 cart', () => {\n  it('adds', () => {});\n});\ndescribe('other', () => {\n  it('no', () => {});\n});",
        "adds"
    )]
    [InlineData("a_test.go", "func TestFR001Adds(t *testing.T) {}\nfunc TestOther(t *testing.T) {}", "TestFR001Adds")]
    [InlineData("src/lib.rs", "/// FR-1\n#[test]\nfn adds() {}", "adds")]
    [InlineData("src/Order.cs", "// FR-1\nclass Order {}", "")]
    public void Tests_are_found_by_trait_name_or_comment(string path, string source, string names)
    {
        using var box = Sandbox.Planned().Write(path, source);
        box.Replace(Sandbox.Prd, "[FILL: the FR items]", "- FR-1: One.");

        Assert.Equal(
            names,
            string.Join(' ', box.Json("trace")["requirements"][0]["tests"].AsArray().Select(test => test["name"]))
        );
    }
}
