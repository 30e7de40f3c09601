namespace SpecFlowAgent.Tests.Workflow.Phases;

public class SessionsWithoutStubsTests
{
    private const string Tracker = """
        # Phase 00: Orders

        **Status**: In Progress
        **Sessions**: 5
        **Progress**: 2/5 sessions (40%)

        ## Progress Tracker

        | Session | Name | Status | Est. Tasks | Validated |
        |---------|------|--------|------------|-----------|
        | 01 | Order model | Complete | 12 | 2026-01-01 |
        | 02 | Checkout | Complete | 12 | 2026-01-01 |
        | 03 | Refunds & returns | Not Started | ~15 | - |
        | 04 | Invoices | Not Started | ~20 | - |
        | 05 | Reports | Not Started | ~20 | - |

        ## Session Details

        ### Session 03: Refunds & returns

        **Objective**: Pay money back

        - Partial refunds — by line

        ### Session 04: Invoices

        Nothing about refunds.

        """;

    private static Sandbox Apex(string tracker, int count = 5, string status = "in_progress", bool hasCompleted = true)
    {
        var completed = hasCompleted ? $"\"{Sandbox.First}\", \"{Sandbox.Second}\"" : "";
        var box = new Sandbox()
            .Write(
                Sandbox.Prd,
                "# Shop\n\n## Phases\n\n| Phase | Name | Sessions | Status |\n|---|---|---|---|\n| 00 | Orders | 5 | In Progress |\n| 01 | Later | 3 | Not Started |\n"
            )
            .Write(
                Sandbox.State,
                $$"""
                {
                  "version": "2.0", "project_name": "Shop", "current_phase": 0, "current_session": null,
                  "phases": {
                    "0": { "name": "Orders", "status": "{{status}}", "session_count": {{count}} },
                    "1": { "name": "Later", "status": "not_started", "session_count": 3 }
                  },
                  "completed_sessions": [{{completed}}], "next_session_history": []
                }
                """
            );
        if (tracker is not null)
        {
            box.Write(Sandbox.Tracker, tracker);
        }

        box.Ok("init", "--agent", "roo");
        box.Ok("gates", "add", "build", "exit 0");
        return box;
    }

    private static string Progress(Sandbox box)
    {
        var status = box.Json("status");
        var phase = status["phases"][0].AsObject().Select(member => member.Value.ToString()).Skip(2);
        return $"{string.Join(' ', phase)}, {status["next"]["step"]}";
    }

    [Theory]
    [InlineData(true, 5, false)]
    [InlineData(true, 5, true)]
    [InlineData(true, 0, true)]
    [InlineData(false, 5, false)]
    [InlineData(false, 5, true)]
    public void A_phase_stays_open_until_every_session_that_anything_lists_is_done(
        bool hasTracker,
        int count,
        bool hasStubs
    )
    {
        using var box = Apex(hasTracker ? Tracker : null, count);
        if (hasStubs)
        {
            box.Write(".spec_system/PRD/phase_00/session_01_order_model.md", "# Session 01: Order model\n");
            box.Write(".spec_system/PRD/phase_00/session_02_checkout.md", "# Session 02: Checkout\n");
        }

        for (var done = 2; done < 5; done++)
        {
            Assert.Equal($"in_progress {done} 5, plansession", Progress(box));
            box.Finish();
        }

        Assert.Equal("complete 5 5, audit", Progress(box));
        Assert.DoesNotContain(box.Findings(), finding => (string)finding["severity"] == "error");
    }

    [Fact]
    public void Start_makes_the_stub_from_the_row_and_its_details()
    {
        using var box = Apex(Tracker);
        Assert.Contains("Pay money back", box.Ok("brief").Out);

        var started = box.Json("session", "start");

        Assert.Equal("phase00-session03-refunds-returns", (string)started["session"]);
        var stub = box.Read((string)started["stub"]);
        Assert.All(
            [
                "# Session 03: Refunds & returns",
                "**Status**: In Progress",
                "~15",
                "## Objective\n\nPay money back",
                "- Partial refunds -",
            ],
            text => Assert.Contains(text, stub)
        );
        Assert.DoesNotContain("Nothing about refunds", stub);
        Assert.Empty(box.Findings("broken-link"));
    }

    [Fact]
    public void A_tracker_alone_plans_a_phase_and_a_count_alone_is_an_estimate()
    {
        using var listed = Apex(Tracker.Replace("Complete", "Not Started"), status: "not_started", hasCompleted: false);
        using var counted = Apex(null, status: "not_started", hasCompleted: false);

        Assert.Equal("not_started 0 5, plansession", Progress(listed));
        Assert.Equal("not_started 0 5, phasebuild", Progress(counted));

        counted.Ok("phase", "new", "Orders", "--session", "One", "--session", "Two");
        Assert.Equal("not_started 0 2, plansession", Progress(counted));
    }

    [Fact]
    public void A_session_that_is_only_counted_takes_its_name_from_the_PRD_or_the_user()
    {
        using var box = Apex(null);
        box.Write(
            Sandbox.Prd,
            box.Read(Sandbox.Prd)
                + "\n### Phase 00: Orders\n\n| Session | Name | Objective |\n|---|---|---|\n| 00-03 | Refunds | Pay back |\n"
        );

        Assert.Equal("phase00-session03-refunds", (string)box.Json("status")["upcoming"][0]["id"]);
        box.Ok("session", "add", "Invoices").Exits(0, "phase00-session04-invoices");
        box.Finish("phase00-session05-my-own-name");

        Assert.True(box.Exists(".spec_system/PRD/phase_00/session_05_my_own_name.md"));
        Assert.Equal("in_progress 3 5, plansession", Progress(box));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Such_sessions_can_be_dropped_and_a_split_takes_the_place_of_none(bool hasTracker)
    {
        using var box = Apex(hasTracker ? Tracker : null).Start("- [ ] T001 a\n- [ ] T002 b");

        box.Ok("session", "split", "More", "--at", "T002");
        Assert.StartsWith("in_progress 2 6", Progress(box));

        box.Ok("session", "abandon", "5", "--drop");
        box.Ok("session", "abandon", "4", "--drop");
        Assert.StartsWith("in_progress 2 4", Progress(box));
    }

    [Fact]
    public void A_row_that_was_given_up_is_not_waited_for()
    {
        using var box = Apex(Tracker.Replace("Invoices | Not Started", "Invoices | Skipped (not needed)"));

        box.Finish();
        Assert.Equal("in_progress 3 4, plansession", Progress(box));
        box.Finish();

        Assert.Equal("complete 4 4, audit", Progress(box));
    }

    [Fact]
    public void Rows_may_carry_their_phase_and_one_that_is_not_read_is_named()
    {
        using var box = Apex(Tracker.Replace("\n| 0", "\n| 00-0").Replace("\n| 00-05", "\n\n| 00-05"), count: 4);

        Assert.Equal("in_progress 2 4, plansession", Progress(box));
        Assert.Equal(16, (int)box.Findings("broken-link").Single()["line"]);
    }
}
