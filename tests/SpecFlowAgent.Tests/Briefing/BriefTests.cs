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
}
