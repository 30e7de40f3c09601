using Snapshooter.Xunit;
using SpecFlowAgent.Core.Agents.Install;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Tests.Agents.Install;

public class InstallTests
{
    private const string Skill = ".claude/skills/plansession/SKILL.md";

    [Theory]
    [InlineData("claude", ".claude")]
    [InlineData("cursor", ".cursor")]
    [InlineData("claude,cursor,roo", ".claude .roo")]
    public void Each_agent_finds_the_skills_once(string agents, string folders)
    {
        using var box = new Sandbox();

        box.Ok("init", "--agent", agents);

        Assert.Equal(
            folders,
            string.Join(
                ' ',
                box.Contents()
                    .Keys.Where(path => path.EndsWith("/plansession/SKILL.md", StringComparison.Ordinal))
                    .Select(path => path.Split('/')[0])
            )
        );
    }

    [Fact]
    public void Without_a_name_it_installs_for_the_agents_it_finds()
    {
        using var box = new Sandbox().Write(".cursorrules", "Be brief.");

        Assert.Equal("cursor", (string)box.Json("init")["agents"].AsArray().Single()["id"]);
    }

    [Fact]
    public void Edits_survive_another_init_and_a_removal()
    {
        using var box = new Sandbox();
        box.Ok("init", "--agent", "claude");
        box.Write(Skill, "Mine").Write(".spec_system/CONVENTIONS.md", "Ours");

        box.Ok("init", "--agent", "roo").Exits(0, $"Kept your version of {Skill}");
        box.Ok("agents", "remove");

        Assert.Equal(("Mine", "Ours"), (box.Read(Skill), box.Read(".spec_system/CONVENTIONS.md")));
        Assert.Equal(
            [Skill],
            box.Contents().Keys.Where(path => !path.StartsWith(".spec_system", StringComparison.Ordinal))
        );
    }

    [Fact]
    public void The_installed_skills()
    {
        using var box = new Sandbox();
        box.Ok("init", "--agent", "claude");

        var skills = box.Contents()
            .Where(file => file.Key.StartsWith(".claude/skills/", StringComparison.Ordinal))
            .ToList();

        Assert.All(skills, file =>
            Assert.Equal(File.ReadAllText(Path.Combine(Places.Repository, file.Key[".claude/".Length..])), file.Value)
        );
        Snapshot.Match(
            string.Concat(
                skills.Select(file =>
                    $"{file.Key}\n{(file.Value.StartsWith("---", StringComparison.Ordinal) ? file.Value.Split("---\n")[1] : "")}\n"
                )
            )
        );
    }

    [Fact]
    public void The_four_skills_of_a_session_stay_small() =>
        Assert.InRange(
            "plansession implement validate updateprd"
                .Split(' ')
                .Sum(name => new FileInfo(Path.Combine(Places.Repository, "skills", name, "SKILL.md")).Length),
            1,
            13_000
        );

    [Fact]
    public void The_users_files_are_merged_into_and_come_back_byte_for_byte()
    {
        using var box = Sandbox.Planned();
        box.Ok("agents", "remove");
        box.Write("CLAUDE.md", "# Mine\r\nNo final newline")
            .Write("AGENTS.md", "# Ours\n")
            .Write(".roomodes", "customModes:\n- slug: mine\n  name: Mine\n")
            .Write(".aider.conf.yml", "read: NOTES.md\n")
            .Write(".cursor/hooks.json", "{ broken")
            .Write(".claude/commands/validate.md", "Old")
            .Write(
                ".claude/settings.json",
                "{\n  // mine\n  \"hooks\": {\n    \"PreToolUse\": [\n      { \"hooks\": [{ \"command\": \"lint\" }] }\n    ]\n  }\n}\n"
            );
        box.Ok("memory", "add", "No floats", "--kind", "constraint");
        var before = box.Contents();

        box.Ok("agents", "install", string.Join(',', AgentHost.All.Select(host => host.Id)))
            .Exits(0, "Left .cursor/hooks.json as it is", "Left .aider.conf.yml as it is", "probably Apex's");

        Assert.All(["// mine", "\"lint\"", "spec hook pre-edit"], text =>
            Assert.Contains(text, box.Read(".claude/settings.json"))
        );
        Assert.All(["CLAUDE.md", "AGENTS.md", "GEMINI.md", ".bob/rules/spec.md"], path =>
            Assert.Contains("- No floats", box.Read(path))
        );
        Assert.Empty(box.Json("agents", "install")["changed"].AsArray());
        box.Ok("agents", "remove");
        Assert.Equal(before, box.Contents());
    }

    [Fact]
    public void An_upgrade_replaces_and_removes_only_what_is_untouched()
    {
        using var box = new Sandbox();
        box.Ok("init", "--agent", "claude");
        var (fresh, hash) = (box.Read(Skill), Hash.Sha256("Old")[..16]);
        box.Write(Skill, "Old")
            .Write(".claude/skills/gone/SKILL.md", "Old")
            .Write(".claude/skills/edited/SKILL.md", "Mine");
        box.Write(
            ".spec_system/agents.json",
            $$"""{"agents": ["claude"], "files": {"{{Skill}}": "{{hash}}", ".claude/skills/gone/SKILL.md": "{{hash}}", ".claude/skills/edited/SKILL.md": "{{hash}}" } }"""
        );

        box.Ok("agents", "install").Exits(0, "Kept what you edited in .claude/skills/edited/SKILL.md");

        Assert.Equal(
            (fresh, false, true),
            (box.Read(Skill), box.Exists(".claude/skills/gone"), box.Exists(".claude/skills/edited"))
        );
    }

    [Theory]
    [InlineData("session-start", """{"source": "compact"}""", 0, "\"additionalContext\":\"# Brief for plansession")]
    [InlineData("session-start", """{"workspace_roots": ["."]}""", 0, "\"additional_context\"")]
    [InlineData(
        "pre-edit",
        """{"tool_input": {"file_path": "src/../.spec_system/state.json"}}""",
        2,
        "spec session complete"
    )]
    [InlineData(
        "pre-edit",
        """{"conversation_id": "1", "tool_input": {"file_path": ".spec_system/specs/a/evidence.jsonl"}}""",
        2,
        "\"permission\":\"deny\""
    )]
    [InlineData("pre-edit", """{"tool_input": {"file_path": "src/state.json"}}""", 0, "{}")]
    [InlineData("post-edit", $$$"""{"tool_input": {"file_path": "{{{Sandbox.Tasks}}}"}}""", 0, "has no task id")]
    [InlineData("pre-edit", "not json", 0, "{}")]
    [InlineData("--no-such-option", "{}", 0, "{}")]
    public void A_hook_answers_its_host_and_blocks_only_on_purpose(string name, string input, int exit, string text)
    {
        using var box = Sandbox.Started("- [ ] no id");
        box.Input = input;

        box.Run("hook", name).Exits(exit, text);
    }

    [Fact]
    public void The_plugin_has_the_same_hooks_as_an_installation() =>
        Assert.Equal(
            File.ReadAllText(Path.Combine(Places.Repository, "defaults", "hosts", "claude-hooks.json")),
            File.ReadAllText(Path.Combine(Places.Repository, "hooks", "hooks.json"))
        );
}
