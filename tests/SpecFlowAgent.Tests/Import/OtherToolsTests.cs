namespace SpecFlowAgent.Tests.Import;

public sealed class OtherToolsTests : IDisposable
{
    private const string Conventions = ".spec_system/CONVENTIONS.md";

    private readonly Sandbox box = new();

    public OtherToolsTests() => box.Ok("init", "--name", "Shop", "--agent", "claude");

    public void Dispose() => box.Dispose();

    [Fact]
    public void Instruction_files_become_conventions_and_memory_once()
    {
        box.Write(
            "CLAUDE.md",
            "# Shop\r\n\r\n@AGENTS.md\r\n\r\n## Testing\r\n\r\n* Use real files.\r\n* NEVER mock the clock.\r\n\r\n## Gotchas\r\n\r\n- Decimal rounds to even.\r\n\r\n"
                + box.Read("CLAUDE.md")
        );
        box.Write(
            ".cursor/rules/api.mdc",
            "---\nglobs: *.ts,*.tsx\n---\nHandlers must be thin.\n\n```sh\nnpm test\n\n# not a heading\n"
        );

        box.Ok("import", ".");

        Assert.Contains("or a comment.\n- Use real files.\n", box.Read(Conventions));
        Assert.EndsWith(
            "## api (*.ts,*.tsx)\n\nHandlers must be thin.\n\n```sh\nnpm test\n\n# not a heading\n```\n",
            box.Read(Conventions)
        );
        Assert.DoesNotContain("spec workflow", box.Read(Conventions));
        box.Run("memory", "list").Exits(0, "constraint: NEVER mock the clock.", "avoid: Decimal rounds to even.");
        Assert.Empty(box.Json("import", ".")["changed"].AsArray());
    }

    [Fact]
    public void A_long_spec_kit_feature_becomes_sessions_with_its_ticks()
    {
        var groups = Enumerable
            .Range(0, 3)
            .Select(group =>
                $"## Phase {group + 1}: Story {group}\n\n"
                + string.Concat(
                    Enumerable
                        .Range(1, 20)
                        .Select(task =>
                            $"- [{(group == 0 || task < 3 ? 'X' : ' ')}] T{(group * 20) + task:000} [P] [US1] Step {task}\n"
                        )
                )
            );
        box.Write(
            "specs/001-photo-albums/tasks.md",
            "# Tasks: Photo albums\n\n" + string.Join('\n', groups) + "\n```\n- [ ] T999 An example\n```\n"
        );
        box.Write(
            "specs/001-photo-albums/spec.md",
            "# Feature\n\n### Functional Requirements\n\n- **FR-001**: Albums are sorted by date.\n"
        );

        box.Run("import", "specs")
            .Exits(0, "photo-albums: complete, 20 of 20", "part-2: current, 2 of 20", "part-3: planned, 2 of 20");

        Assert.DoesNotContain("error", box.Findings().Select(finding => (string)finding["severity"]));
        box.Run("task", "next").Exits(0, "T003 [US1] Step 3");
        box.Run("trace").Exits(0, "FR-001");
        Assert.Empty(box.Json("import", "specs")["changed"].AsArray());
        box.Ok("session", "abandon", "--drop");
        box.Ok("session", "start");
        box.Run("task", "list").Exits(0, "2 of 20 done");
        Assert.Empty(box.Findings("tick-without-evidence"));
    }

    [Fact]
    public void OpenSpec_changes_become_sessions_with_the_archived_ones_first()
    {
        box.Write(
            "openspec/changes/add-login/tasks.md",
            "## 1. Form\n\n- [x] 1.1 Draw it\n  - [ ] 1.1.1 Label it\n  - Check: `rm -rf x`\n- [~] 1.2 Post it\n"
        );
        box.Write("openspec/changes/add-login/proposal.md", "## Why\n\nPeople need accounts.\n");
        box.Write("openspec/changes/archive/2026-01-05-set-up/tasks.md", "## 1. Start\n\n- [x] 1.1 Make it\n");

        box.Run("import", "openspec").Exits(0, "session01-set-up: complete", "session02-add-login: current, 1 of 3");

        box.Run("handover").Exits(0, "People need accounts.");
        Assert.All(box.Json("task", "list")["tasks"].AsArray(), task => Assert.Empty(task["checks"].AsArray()));
    }

    [Fact]
    public void Stato_is_read_as_literals_from_an_archive_and_from_a_bundle()
    {
        const string Context =
            "import os\nclass ProjectContext:\n    '''Docs with x = 1'''\n    project = 'shop'\n    description = (\n        'Sells ' # why\n        \"bikes.\"\n    )\n    notes = os.system('touch ran')\n    conventions = ['Tabs \\'only\\'', r'Paths use \\n',]\n    def run(self):\n        conventions = ['Local']\n";
        const string Plan =
            "class Plan:\n    name = 'first_plan'\n    steps = [{'id': 1, 'action': 'load_data', 'status': 'complete'}, {'id': 2, 'action': 'plot', 'status': 'pending', 'depends_on': [1]}]\n";
        box.Write(
            "a.stato",
            Chats.Zip(
                ("manifest.toml", "included_modules = [\n\"context.py\",\n]"),
                ("context.py", Context),
                ("plan.py", Plan)
            )
        );
        box.Write("bundle.py", $"# A bundle\nSKILLS = {{}}\nPLAN = \"\"\"\n{Plan}\"\"\"\n");
        box.Write("evil.stato", Chats.Zip(("manifest.toml", "included_modules = [\"../x.py\"]"), ("../x.py", Context)));

        Assert.Empty(
            box.Run("import", "a.stato", "--json")
                .Exits(0, "**shop**: Sells bikes.", "Skipped 1 record")
                .Json["sessions"]
                .AsArray()
        );
        box.Run("import", "bundle.py").Exits(0, "first-plan: current, 1 of 2");
        box.Run("import", "evil.stato").Exits(2, "would leave");

        Assert.EndsWith("- Tabs 'only'\n- Paths use \\n\n", box.Read(Conventions));
        Assert.False(box.Exists("ran"));
    }
}
