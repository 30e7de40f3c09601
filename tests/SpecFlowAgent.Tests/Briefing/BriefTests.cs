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

    [Fact]
    public void Pack_leaves_out_ignored_files_binaries_and_secrets()
    {
        using var box = Sandbox
            .Planned()
            .Write(".gitignore", "src/ignored.txt\n")
            .Write(".specignore", "private/\n")
            .Write("src/ignored.txt", "x")
            .Write("src/private/a.txt", "x")
            .Write("src/a.bin", [1, 2, 0, 0, 5])
            .Write("src/a.md", $"```\n{Key}\n```\n");

        var packed = box.Json("-C", "src", "pack", "@.");

        Assert.Equal(
            ["src/a.bin binary", "src/a.md whole"],
            packed["files"].AsArray().Select(file => $"{file["path"]} {file["as"]}")
        );
        Assert.Contains("````md\n```\n[REDACTED]\n```\n````", (string)packed["parts"][0]);
        box.Run("pack", "@src/ignored.txt").Exits(2, "matches no file");
    }

    [Fact]
    public void Over_budget_long_files_become_skeletons_or_parts()
    {
        var body = string.Concat(Enumerable.Repeat("        work(1, 2, 3);\n", 200));
        using var box = Sandbox
            .Planned()
            .Write("a.cs", $"class A\n{{\n    public int Sum(int x)\n    {{\n{body}    }}\n}}\n")
            .Write("b.ts", $"export function sum(x: number): number {{\n{body}}}\n")
            .Write("c.py", $"def total(x,\n          y):\n{body}")
            .Write("d.txt", body);

        var text = box.Ok("pack", "@*.cs", "@b.ts", "@c.py", "@d.txt", "--budget", "500")
            .Exits(
                0,
                "public int Sum(int x) { ... }",
                "sum(x: number): number { ... }",
                "def total(x,\n          y):",
                "room: d.txt"
            )
            .Out;
        var parts = box.Json("pack", "@*.cs", "@b.ts", "@c.py", "@d.txt", "--budget", "1000", "--chunk")["parts"]
            .AsArray()
            .Select(part => (string)part)
            .ToList();

        Assert.InRange(TokenCounter.Count(text), 1, 500);
        Assert.All(parts, part => Assert.InRange(TokenCounter.Count(part), 1, 1000));
        Assert.Equal(800, string.Concat(parts).Split("work(1, 2, 3);").Length - 1);
    }

    [Fact]
    public void A_reply_in_all_three_forms_is_applied_and_undone()
    {
        using var box = Sandbox
            .Planned()
            .Write("a.txt", "one\r\ntwo\r\n")
            .Write("b.txt", "x\n\ny\nz\n")
            .Write("old.txt", "bye\n");
        var before = box.Contents();
        box.Input =
            "Sure.\n## FILE: a.txt\n```\n<<<<<<< SEARCH\ntwo\n=======\n2\n3\n>>>>>>> REPLACE\n```\n```diff\n--- a/b.txt\n+++ b/b.txt\n@@ -9,2 +9,2 @@\n x\n\n-y\n+Y\n--- a/old.txt\n+++ /dev/null\n@@ -1 +0,0 @@\n-bye\n```\n## FILE: new/c.md\n\n````md\n```\n````\n";

        box.Ok("apply").Exits(0, "+Y");

        Assert.Equal(
            ("one\r\n2\r\n3\r\n", "x\n\nY\nz\n", "```\n", false),
            (box.Read("a.txt"), box.Read("b.txt"), box.Read("new/c.md"), box.Exists("old.txt"))
        );
        box.Ok("undo");
        Assert.Equal(before, box.Contents());
    }

    [Theory]
    [InlineData("a.txt\n<<<<<<< SEARCH\nsame\n=======\nx\n>>>>>>> REPLACE", "2 times")]
    [InlineData("a.txt\n<<<<<<< SEARCH\nabsent\n=======\nx\n>>>>>>> REPLACE", "not in a.txt")]
    [InlineData("## FILE: a.txt\n```\nhalf", "cut off")]
    [InlineData("## FILE: a.txt\n```\nkey=[REDACTED]\n```", "in place of a secret")]
    [InlineData("## FILE: ../out.txt\n```\nx\n```", "outside the project")]
    [InlineData("## FILE: .git/config\n```\nx\n```", "outside the project")]
    [InlineData("## FILE: .spec_system/state.json\n```\n{}\n```", "outside the project")]
    public void One_bad_edit_means_that_none_is_applied(string edit, string message)
    {
        using var box = Sandbox
            .Planned()
            .Write("a.txt", "same\nsame\n")
            .Write("reply.md", $"## FILE: good.txt\n```\nfine\n```\n{edit}\n");
        var before = box.Contents();

        Assert.Matches($"reply.md:[5-7]: .*{message}", box.Run("apply", "reply.md").Error);

        Assert.Equal(before, box.Contents());
    }
}
