using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Tests.Corpus;

namespace SpecFlowAgent.Tests.Briefing;

public class BriefTests
{
    private static readonly string Key = "ghp_" + "Zq8vR2mK9xL4pT7wN1cB6hJ3fD5gS0aYeU2i";

    [SharedTheory]
    [MemberData(nameof(CorpusTests.Projects), MemberType = typeof(CorpusTests))]
    public void Briefs_and_handovers_of_real_projects_stay_within_their_budgets(string project)
    {
        using var box = CorpusTests.Copy(project);
        foreach (
            var (command, budget) in from command in new[]
            {
                "brief",
                "brief plansession",
                "brief phasebuild",
                "handover",
            }
            from budget in new[] { 1000, 4000 }
            select (command, budget)
        )
        {
            var text = box.Ok([.. command.Split(' '), "--budget", $"{budget}"])
                .Exits(0, project == "vidapi-midway" ? ["T006", "app/storage/s3.py"] : ["Next step"])
                .Out;

            Assert.InRange(TokenCounter.Count(text), 50, budget);
        }
    }

    [Fact]
    public void A_tight_brief_keeps_the_task_and_the_constraints_and_says_what_it_dropped()
    {
        using var box = Sandbox.Started("- [ ] T001 Price an order\n  - Check: `exit 1`");
        box.Write(
            ".spec_system/CONVENTIONS.md",
            $"# C\n\n## Logging\n\n{string.Concat(Enumerable.Repeat("Log it. ", 300))}\n\n## Prices\n\nAn order's price is decimal. {Key}\n"
        );
        box.Ok("memory", "add", "No floats", "--kind", "constraint");
        box.Run("task", "done", "T001");

        var text = box.Ok("brief", "--budget", "500")
            .Exits(
                0,
                "T001 Price",
                "No floats",
                "price is decimal. [REDACTED]",
                "failed (exit code 1)",
                "- .spec_system/CONVENTIONS.md"
            )
            .Out;

        Assert.DoesNotContain("Log it", text);
        box.Run("brief", "--budget", "100").Exits(1, "never dropped", "Pass --budget");
    }

    [Fact]
    public void A_handover_points_out_where_git_and_the_ticks_disagree()
    {
        using var box = Sandbox.Started("- [ ] T001 a (`a.txt`)\n- [ ] T002 b (`b.txt`)").Write("a.txt", "").WithGit();
        box.Ok("task", "done", "T001");
        box.Write("b.txt", "half").Delete("a.txt");

        box.Ok("handover")
            .Exits(
                0,
                "T002 is open, but b.txt changed",
                "T001 is ticked, but a.txt does not exist",
                "## Not Done",
                "spec task done T002"
            );
        Assert.Single(box.Ok("handover", "--short").Out.Trim().Split('\n'));
    }

    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    public void Standing_rules_come_before_detail_whatever_their_headings(string lineEnd)
    {
        using var box = Sandbox.Started("- [ ] T001 Price an order");
        var detail = string.Concat(
            Enumerable.Range(1, 400).Select(n => $"## Screen {n / 20}\n\nPanel {n} shows a chart of sales.\n\n")
        );
        box.Write(
            Sandbox.Prd,
            $"""
            # Shop

            {detail}## Before you leave

            Never:

            - Log a card number
            - Skip `make verify`

            | Page | Budget |
            |---|---|
            | Cart | under 200 ms |

            ## Phase 07

            - Every export must be signed.
            """.ReplaceLineEndings(lineEnd)
        );
        box.Write(".spec_system/CONVENTIONS.md", "- Tabs, not spaces\n\n# Ours\n\n- **Log a card number.**\n");
        box.Write(
            ".spec_system/SECURITY-COMPLIANCE.md",
            "# S\n\n## Open Findings\n\n- The cart id can be guessed\n\n## Resolved Findings\n\n- Passwords were stored\n"
        );

        var text = box.Ok("brief", "plansession", "--budget", "2000")
            .Exits(0, "Tabs, not spaces", "can be guessed")
            .Out;

        Assert.Contains("### Before you leave\nNever:\n- ", text);
        Assert.Contains("- Skip `make verify`", text);
        Assert.Contains("(Page | Budget)\n- Cart | under 200 ms", text);
        Assert.Equal(2, text.Split("Log a card number").Length);
        Assert.DoesNotContain("must be signed", text);
        Assert.DoesNotContain("were stored", text);
    }

    [Fact]
    public void What_was_cut_is_named_by_file_and_section()
    {
        using var box = Sandbox.Started("- [ ] T001 Price an order");
        string Rules(int section) =>
            string.Concat(Enumerable.Range(1, 60).Select(n => $"- Field {n} of form {section} must be set\n"));
        box.Write(
            Sandbox.Prd,
            "# Shop\n" + string.Concat(Enumerable.Range(1, 12).Select(n => $"\n## Form {n}\n\n{Rules(n)}"))
        );

        var brief = box.Json("brief", "plansession");

        Assert.Equal(6000, (int)brief["budget"]);
        Assert.InRange(TokenCounter.Count((string)brief["text"]), 5500, 6000);
        var cut = brief["left_out"]
            .AsArray()
            .Single(omission => (string)omission["source"] == Sandbox.Prd)
            .Strings("sections");
        Assert.InRange(cut.Count, 4, 12);
        Assert.All(cut, section => Assert.Contains(section, ((string)brief["text"]).Split("## Left out")[1]));
    }

    [Fact]
    public void Implementing_gets_the_guidelines_the_commands_and_what_earlier_sessions_decided()
    {
        const string Decision = "Prices are whole cents, so that sums never round";
        using var box = Sandbox.Started("- [ ] T001 Price an order");
        box.Write(
            Sandbox.Tasks.Replace("tasks.md", "implementation-notes.md"),
            $"# N\n\n## Decisions\n\n- {Decision}\n\n### Task T002 - Next\n\n- Only a line of the log, which is long enough to count\n"
        );
        box.Ok("gates", "add", "verify", "exit 0");
        box.Tick().Ok("validate");
        box.Ok("session", "complete");

        var brief = box.Start("- [ ] T001 Pay").Ok("brief");

        brief.Exits(0, "Handle an error or pass it on", "- verify: `exit 0`", Decision);
        Assert.DoesNotContain("line of the log", brief.Out);
    }
}
