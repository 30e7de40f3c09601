using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Tests.Plan.Tasks;

public class TaskListTests
{
    private static TaskList Parse(string text) => new(new(TextFile.New("tasks.md", text)));

    [Theory]
    [InlineData("- [x] T001 a\n  - [ ] T002 b", 1, 2)]
    [InlineData("- [x] T001 a\n\t- [ ] T002 b", 1, 2)]
    [InlineData("- [x] T001 a\n- [~] T002 b\n- [?] T003 c\n- [] T004 d", 1, 4)]
    [InlineData("* [X] T001 a\n\n1. [ ] T002 b\n2) [ ] T003 c\n\n> - [ ] T004 quoted", 1, 4)]
    [InlineData("- [x] T001 a\n\n```\n- [ ] T002 b\n```\n\n~~~md\n- [ ] c\n~~~", 1, 1)]
    [InlineData("- [x] T001 a\n\n<!--\n- [ ] T002 b\n-->\n\n- `[ ]` is open", 1, 1)]
    [InlineData("- [x] T001 a\n\n## Completion Checklist\n\n- [ ] All done\n- [ ] T002 has an id", 1, 2)]
    [InlineData("- [x] T001 a\n- [-] T002 b\n  - Dropped: not needed", 1, 1)]
    [InlineData("-\u00A0[x]\u00A0T001 a\r\n-\t[\u00A0] **T002** b\r- [link](x)", 1, 2)]
    public void Tasks_are_counted(string text, int done, int total)
    {
        var list = Parse(text);

        Assert.Equal(new(total, done), list.Count);
        Assert.Empty(list.Problems);
    }

    [Theory]
    [InlineData("- [x] T001 a\n\n```\n- [ ] T002 b", 3)]
    [InlineData("- [x] T001 a\n\n<!-- note\n- [ ] T002 b", 3)]
    [InlineData("- [x] T001 a\n- [ ] no id", 2)]
    [InlineData("# Task Checklist\n\n- [ ] no id", 3)]
    [InlineData("## Setup\n\n    - [ ] T002 indented as code", 3)]
    [InlineData("<details>\n- [ ] T002 in HTML\n</details>", 2)]
    [InlineData("- [x] T001 a\n\n-[ ] T002 no space", 3)]
    [InlineData("- [x] T001 a\n\n[ ] T002 no bullet", 3)]
    [InlineData("- [-] T001 gone", 1)]
    public void What_could_go_uncounted_is_a_problem(string text, int line) =>
        Assert.Equal(
            ("task-format", line),
            Parse(text).Problems.Select(problem => (problem.Code, problem.Line)).Single()
        );

    [Theory]
    [InlineData("Do it (`src/A.cs`, `b.json`)", "src/A.cs|b.json")]
    [InlineData("Do it (see below) (src/A.cs).", "src/A.cs")]
    [InlineData("Do it (`src/index.css:273-277`, `src\\B.cs:7, 9`)", "src/index.css|src/B.cs")]
    [InlineData(
        "Do it (`app/(auth)/[id]/page.tsx`, `Dockerfile`, `docs/User Guide.md`)",
        "app/(auth)/[id]/page.tsx|Dockerfile|docs/User Guide.md"
    )]
    [InlineData("Do it\n  over two lines (`a.py`,\n  `b.py`)", "a.py|b.py")]
    [InlineData("Do (`a.cs`) and more", "")]
    [InlineData(
        "Do it (`npm run build`, `node scripts/x.js`, `tests/`, `src/**/*.ts`, `/health`, `/etc/x.conf`, `../x.cs`, `~/x.json`)",
        ""
    )]
    [InlineData(
        "Do it (`System.Text.Json`, `@scope/pkg.js`, `https://x.dev/a.js`, `src/Shop.Core`, `./run.sh --fast`)",
        ""
    )]
    [InlineData("Do it (session.update, Node.js, v1.2, and/or)", "")]
    public void Only_files_count_as_files(string text, string files) =>
        Assert.Equal(files, string.Join('|', Parse($"- [ ] T001 {text}").Tasks[0].Files));

    [Fact]
    public void Sub_items_belong_to_their_task_however_they_are_indented()
    {
        var task = Parse(
            "10. [ ] T001 [S0103] [P] a\n  - **check:** `make a` (see `b`)\n  - Covers: FR-1, `FR-2`\n  - After: T000."
        )
            .Tasks.Single();

        Assert.Equal(("S0103", true, "a"), (task.Tag, task.Parallel, task.Text));
        Assert.Equal(["make a", "FR-1", "FR-2", "T000"], task.Checks.Concat(task.Covers).Concat(task.After));
    }

    [Theory]
    [InlineData("**Result**: PASS", "pass")]
    [InlineData("**overall result:** \u2705 **Passed**", "pass")]
    [InlineData("Status: Passed", "pass")]
    [InlineData("# V\n**Result**: FAIL\n## Tasks\n**Status**: PASS", "fail")]
    [InlineData("**Result**: PASS / FAIL", null)]
    [InlineData("**Result**: NOT PASSED", null)]
    [InlineData("```\n**Result**: PASS\n```", null)]
    public void Verdicts_are_read(string text, string verdict) =>
        Assert.Equal(verdict, VerdictReader.Read(new(TextFile.New("validation.md", text)))?.ToName());
}
