namespace SpecFlowAgent.Tests.Workflow;

public class RequirementTests
{
    private const string List =
        "# Shop\n\n## Requirements\n\n- **FR-001**: A cart sums\n  its prices.\n  - Tax too.\n- **FR-002**: A cart counts.\n\n## Later\n\nText.\n";
    private const string Table =
        "# Shop\n\n| ID | Requirement | Status |\n|---|---|---|\n| FR-001 | A cart sums | Done |\n| FR-002 | A cart counts | Done |\n\nText.\n";
    private const string Sections =
        "# Shop\n\n## FR-001: Sums\n\nA cart sums.\n\n- Tax too.\n\n## FR-002: A cart counts\n\n## Later\n\nText.\n";

    [Theory]
    [InlineData(List, "\n")]
    [InlineData(List, "\r\n")]
    [InlineData(Table, "\n")]
    [InlineData(Sections, "\r\n")]
    public void Each_form_is_edited_in_its_own_way_and_no_id_is_used_twice(string prd, string lineEnd)
    {
        const string Odd = "It costs $1.50 | {{ x }}";
        using var box = Project(prd.ReplaceLineEndings(lineEnd));

        Assert.Equal("FR-003", (string)box.Json("requirement", "add", Odd)["id"]);
        Assert.Equal("FR-004", (string)box.Json("requirement", "add", "A fourth")["id"]);
        box.Ok("requirement", "change", "fr-1", "A cart adds up");
        box.Ok("requirement", "retire", "FR-004", "--why", "Not wanted");
        box.Ok("requirement", "retire", "FR-002", "--why", "Not wanted");

        Assert.Equal("FR-005", (string)box.Json("requirement", "add", "A fifth")["id"]);
        var listing = box.Json("requirement", "list");
        var texts = listing["requirements"]
            .AsArray()
            .ToDictionary(each => (string)each["id"], each => (string)each["text"]);
        Assert.Equal(["FR-001", "FR-003", "FR-005"], texts.Keys);
        Assert.Contains("A cart adds up", texts["FR-001"]);
        Assert.Contains("It costs $1.50", texts["FR-003"]);
        Assert.Equal(prd.Contains("Tax too"), texts["FR-001"].Contains("Tax too"));
        Assert.Equal(["FR-004", "FR-002"], listing["retired"].AsArray().Select(each => (string)each["id"]));
        var text = box.Read(Sandbox.Prd);
        Assert.Equal(text.ReplaceLineEndings(lineEnd), text);
        Assert.Contains($"Text.{lineEnd}", text);
    }

    [Fact]
    public void The_first_of_a_kind_takes_the_templates_place_and_a_repeat_is_harmless()
    {
        using var box = new Sandbox();
        box.Ok("init");

        box.Ok("requirement", "add", "A cart sums");
        box.Ok("requirement", "add", "A cart sums").Exits(0, "there already");
        box.Ok("requirement", "add", "It sums in 1 ms", "--prefix", "nfr");

        Assert.Contains(
            "### Functional\n\n- **FR-001**: A cart sums\n\n### Non-Functional\n\n- **NFR-001**: It sums in 1 ms\n",
            box.Read(Sandbox.Prd)
        );
    }

    [Fact]
    public void Bad_input_changes_nothing_and_names_the_cure()
    {
        using var box = Project(List).Start("- [ ] T001 Sum\n  - Covers: FR-001");
        var before = box.Read(Sandbox.Prd);

        box.Run("requirement", "change", "FR-009", "x").Exits(2, "spec requirement list");
        box.Run("requirement", "add", " ").Exits(2);
        box.Run("requirement", "add", "x", "--prefix", "ZZ").Exits(2, "requirement_prefixes");
        box.Run("requirement", "retire", "FR-002").Exits(2, "--why");
        box.Run("requirement", "retire", "FR-001", "--why", "x").Exits(1, "T001 is open", "spec task drop");

        Assert.Equal(before, box.Read(Sandbox.Prd));
    }

    [Fact]
    public void A_changed_requirement_leads_to_a_session_whose_brief_has_the_old_and_the_new_words()
    {
        using var box = Built().Write("test/cart.test.js", "// FR-002\ntest('counts', () => {});\n");

        var next = box.Json("requirement", "change", "FR-002", "A cart counts kinds.")["next"];

        Assert.Equal("spec session add \"Update FR-002\" --requirement FR-002", (string)next["command"]);
        box.Ok("session", "add", "Update FR-002", "--requirement", "FR-002");
        Assert.DoesNotContain("Changed after", box.Ok("status").Out);
        box.Ok("brief", "plansession")
            .Exits(0, "Was: A cart counts.", "Now: A cart counts kinds.", "T001 in", "counts (test/cart.test.js:2)");
    }

    [Fact]
    public void A_requirement_that_an_open_stub_names_is_planned()
    {
        using var box = Project(List);

        box.Ok("session", "add", "Counting", "--requirement", "FR-002");

        Assert.Equal(["unplanned", "planned"], [box.StatusOf("FR-001"), box.StatusOf("FR-002")]);
    }

    [Fact]
    public void One_that_is_deleted_by_hand_is_found_keeps_its_id_and_can_be_retired()
    {
        using var box = Built();
        box.Replace(Sandbox.Prd, "- **FR-002**: A cart counts.\n", "");

        box.Ok("check").Exits(0, "requirement-removed", "T001 built FR-002");
        Assert.Equal("FR-003", (string)box.Json("requirement", "add", "Another")["id"]);
        box.Ok("requirement", "retire", "FR-002", "--why", "Gone");

        Assert.Contains("It read: A cart counts.", box.Read(Sandbox.Prd));
        box.Ok("check", "--strict");
    }

    [Theory]
    [InlineData("- **FR-002**: A cart is never empty.", true)]
    [InlineData("- **FR-002**: A cart counts.", false)]
    [InlineData("- FR-002: done", false)]
    [InlineData("| Id | Delivered by |\n|---|---|\n| FR-002 | The first phase of all |", false)]
    public void A_second_definition_is_found_and_a_reference_is_not(string repeat, bool isFound)
    {
        using var box = Project($"{List}\n{repeat}\n");

        Assert.Equal(isFound, box.Ok("check").Out.Contains("duplicate-requirement"));
    }

    [Theory]
    [InlineData("~20", "2-4 hours", "too-few-tasks")]
    [InlineData("~4", "2-4 hours", null)]
    [InlineData("12-25", "2-4 hours", "too-few-tasks")]
    [InlineData("~20", "45 minutes", null)]
    [InlineData("~4", "4-6 hours", "session-too-long")]
    [InlineData("~4", "4h 30m", "session-too-long")]
    [InlineData("~4", "2 days", "session-too-long")]
    public void A_stubs_estimates_decide_the_advice_on_its_size(string tasks, string duration, string advice)
    {
        using var box = Project(List).Start("- [ ] T001 Sum\n  - Check: `exit 0`");
        var stub = Directory.GetFiles(box.Full(".spec_system/PRD/phase_00"), "session_*").Single();
        var header = $"**Estimated Tasks**: {tasks}\n**Estimated Duration**: {duration}";
        File.WriteAllText(
            stub,
            System.Text.RegularExpressions.Regex.Replace(File.ReadAllText(stub), @"\*\*Estimated Tasks.*\n.*", header)
        );

        var codes = box.Json("check")["findings"].AsArray().Select(finding => (string)finding["code"]);

        Assert.Equal(advice, codes.SingleOrDefault());
    }

    [Fact]
    public void A_stub_for_one_requirement_is_small()
    {
        using var box = Project(List);
        box.Ok("session", "add", "Count", "--requirement", "FR-002");

        box.Start("- [ ] T001 Count\n  - Check: `exit 0`", "2");

        Assert.Empty(box.Findings("too-few-tasks"));
    }

    private static Sandbox Project(string prd)
    {
        var box = new Sandbox();
        box.Ok("init", "--name", "Shop");
        box.Write(Sandbox.Prd, prd).Ok("phase", "new", "Orders", "--session", "Order model");
        return box;
    }

    private static Sandbox Built()
    {
        var box = Project(List);
        box.Ok("gates", "add", "build", "exit 0");
        box.Start("- [ ] T001 Count\n  - Covers: FR-002").Tick().Ok("validate");
        box.Ok("session", "complete");
        return box;
    }

    [Theory]
    [InlineData(
        "| ID | Requirement | Rationale |\n|---|---|---|\n| FR-001 | Old | Because the customers asked |",
        "| FR-001 | New | Because the customers asked |"
    )]
    [InlineData(
        "### FR-001: Sum\n\n**Priority**: Must\n\nOld words.",
        "### FR-001: Sum\n\n**Priority**: Must\n\nNew\n"
    )]
    [InlineData(
        "### FR-001: Old\n\nRationale: asked for,\nand cheap.",
        "### FR-001: New\n\nRationale: asked for,\nand cheap."
    )]
    [InlineData("- **FR-001** (P1) [US-2]: Old <!-- note -->", "- **FR-001** (P1) [US-2]: New <!-- note -->")]
    public void A_change_keeps_what_stands_beside_the_wording(string before, string after)
    {
        using var box = Blank(before);

        box.Ok("requirement", "change", "FR-001", "New").Exits(0, "It read: ");

        Assert.Contains(after, box.Read(Sandbox.Prd));
    }

    [Theory]
    [InlineData("- FR-001: A\n- ~~**FR-002**~~ B", "- FR-001: A\n- **FR-003**: New")]
    [InlineData("**FR-001**: A.", "**FR-002**: New")]
    [InlineData("- FR-001: A\n\n### Deferred\n\n- FR-002: B", "- FR-001: A\n- **FR-003**: New")]
    public void A_new_one_takes_no_id_that_the_prd_mentions_and_is_not_put_off(string before, string after)
    {
        using var box = Blank(before);

        box.Ok("requirement", "add", "New");

        Assert.Contains(after, box.Read(Sandbox.Prd));
    }

    [Fact]
    public void Retiring_takes_no_other_along_and_names_a_stub_that_plans_it()
    {
        using var box = Blank("- FR-001: A\n  - FR-002: B");
        box.Ok("phase", "new", "One", "--session", "First");
        box.Ok("session", "add", "Second", "--requirement", "FR-002");

        box.Run("requirement", "retire", "FR-001", "--why", "No").Exits(1, "FR-002 is written inside FR-001");

        box.Ok("requirement", "retire", "FR-002", "--why", "No").Exits(0, "session_02_second.md still names it");
    }

    [Fact]
    public void A_change_to_what_existing_code_does_leads_to_work_with_the_old_words()
    {
        using var box = Blank("- FR-001: Sums are rounded down")
            .Write("sum.test.js", "test('FR-001 rounds', () => {});\n");
        box.Ok("requirement", "change", "FR-001", "Sums are rounded");

        var command = (string)box.Json("requirement", "change", "FR-001", "Sums are rounded up")["next"]["command"];

        Assert.Equal("stale", (string)box.Json("trace")["requirements"][0]["status"]);
        Assert.Contains("--requirement FR-001", command);
        box.Ok("session", "add", "Round up", "--requirement", "FR-001");
        box.Ok("brief", "plansession").Exits(0, "Was: Sums are rounded down", "FR-001 rounds (sum.test.js:1)");
        box.Ok("trace", "--accept", "FR-001");
        Assert.Equal("planned", (string)box.Json("trace")["requirements"][0]["status"]);
    }

    [Fact]
    public void A_change_before_there_is_any_code_leads_to_no_work()
    {
        using var box = Blank("- FR-001: A");

        box.Ok("requirement", "change", "FR-001", "B").Exits(0, "still to come");

        Assert.Equal("unplanned", (string)box.Json("trace")["requirements"][0]["status"]);
    }

    private static Sandbox Blank(string requirements)
    {
        var box = new Sandbox();
        box.Ok("init", "--agent", "generic");
        return box.Write(Sandbox.Prd, $"# Shop\n\n## Requirements\n\n{requirements}\n");
    }
}
