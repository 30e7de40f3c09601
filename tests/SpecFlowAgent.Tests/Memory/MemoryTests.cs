using CsCheck;
using SpecFlowAgent.Tests.Corpus;

namespace SpecFlowAgent.Tests.Memory;

public class MemoryTests
{
    private const string Considerations = ".spec_system/CONSIDERATIONS.md";

    private static List<string> Texts(Sandbox box, params string[] arguments) =>
        [.. box.Json(["memory", .. arguments])["items"].AsArray().Select(item => (string)item["text"])];

    [Fact]
    public void Any_text_is_kept_exactly_and_once()
    {
        using var box = Sandbox.Planned();
        var added = new List<string>();
        Gen.OneOf(
                "costs $1.50",
                "{{ x }}",
                "a \\| b",
                "\n# h",
                "\n```",
                "\\",
                "\n",
                "<br>",
                " <!-- off -->",
                "[P01] ",
                "é订",
                "- "
            )
            .Array[1, 5]
            .Select(parts => $"{string.Concat(parts)}".Trim() + ".")
            .ForAll(80, text =>
            {
                box.Ok("memory", "add", "--kind", "decision", "--", text);
                added.Add(text);

                Assert.Equal(added.Distinct(), Texts(box, "list"));
            });
    }

    [Fact]
    public void Items_go_in_and_out_of_briefs_and_search_still_finds_a_resolved_one()
    {
        using var box = Sandbox.Started();
        var id = (string)box.Json("memory", "add", "Rounding each line drifts", "--kind", "concern")["item"]["id"];
        box.Ok("memory", "add", "Short answers", "--user");
        box.Write(
            $"{Sandbox.Folder}/implementation-notes.md",
            "## Decisions\n\n- We round once, at the end of a rather long computation over all lines\n- Queues were rejected\n"
        );

        box.Ok("memory", "off", id);
        Assert.DoesNotContain("drifts", box.Ok("brief").Out);
        box.Ok("memory", "on", id);
        box.Ok("brief").Exits(0, "drifts", "Short answers");
        box.Ok("memory", "resolve", id, "--why", "Fixed");

        Assert.Equal(["Short answers"], Texts(box, "list"));
        Assert.Equal(
            [
                "Rounding each line drifts: Fixed",
                "We round once, at the end of a rather long computation over all lines",
            ],
            Texts(box, "search", "rounded")
        );
    }

    [Fact]
    public void Carryforward_gathers_the_phase_and_archives_the_oldest_overflow()
    {
        using var box = Sandbox.Started("- [ ] T001 a\n  - Check: `exit 1`");
        box.Run("task", "done", "T001");
        box.Run("task", "done", "T001", "--waive", "No device here");
        box.Write(
            ".spec_system/SECURITY-COMPLIANCE.md",
            "# S\n\n## Open Findings\n\n- Keep me\n\n## Resolved Findings\n\n"
                + string.Concat(Enumerable.Range(1, 1100).Select(number => $"- Old zebra{number}\n"))
        );
        box.Ok("carryforward").Exits(0, "waiver: T001: No device here", "`exit 1` failed 2 times");
        box.Input =
            $$"""{"add": [{{string.Join(',', "alpha beta gamma delta epsilon zeta".Split(' ').Select(word => $$"""{"kind": "tool", "text": "{{word}}"}"""))}}]}""";

        box.Ok("carryforward", "--from", "-");

        Assert.Equal(["beta", "gamma", "delta", "epsilon", "zeta"], Texts(box, "list"));
        Assert.Equal(["[P00] alpha", "Old zebra1100"], Texts(box, "search", "alpha", "1100"));
        Assert.Empty(box.Findings("size-budget"));
        Assert.Empty(box.Json("carryforward", "--from", "-")["changed"].AsArray());
    }

    [SharedTheory]
    [MemberData(nameof(CorpusTests.Projects), MemberType = typeof(CorpusTests))]
    public void Adding_a_lesson_to_a_real_file_leaves_the_rest_untouched(string project)
    {
        using var box = CorpusTests.Copy(project);
        var (before, items) = (box.Exists(Considerations) ? box.Read(Considerations) : null, Texts(box, "list"));

        box.Ok("memory", "add", "A new lesson", "--kind", "lesson");

        Assert.Equal(items, Texts(box, "list").Where(text => text != "A new lesson"));
        Assert.True(items.Count >= (before ?? "").Split("\n- [P").Length - 1);
        Assert.Equal(
            before ?? "",
            before is null
                ? ""
                : System.Text.RegularExpressions.Regex.Replace(
                    box.Read(Considerations),
                    @"\n\n?- \[P\d+\] A new lesson",
                    ""
                )
        );
    }
}
