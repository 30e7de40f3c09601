using Snapshooter.Xunit;

namespace SpecFlowAgent.Tests.Hosts;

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

        Assert.Equal(folders, string.Join(' ', box.Contents().Keys.Where(path => path.EndsWith("/plansession/SKILL.md", StringComparison.Ordinal)).Select(path => path.Split('/')[0])));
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
        Assert.Equal([Skill], box.Contents().Keys.Where(path => !path.StartsWith(".spec_system", StringComparison.Ordinal)));
    }

    [Fact]
    public void The_installed_skills()
    {
        using var box = new Sandbox();
        box.Ok("init", "--agent", "claude");

        var skills = box.Contents().Where(file => file.Key.StartsWith(".claude/skills/", StringComparison.Ordinal)).ToList();

        Assert.All(skills, file => Assert.Equal(File.ReadAllText(Path.Combine(Places.Repository, file.Key[".claude/".Length..])), file.Value));
        Snapshot.Match(string.Concat(skills.Select(file => $"{file.Key}\n{(file.Value.StartsWith("---", StringComparison.Ordinal) ? file.Value.Split("---\n")[1] : "")}\n")));
    }

    [HostFact("claude")]
    public void The_real_Claude_Code_expands_the_slash_command_to_our_skill()
    {
        using var box = Sandbox.Planned().WithGit();
        box.Ok("agents", "install", "claude");
        using var model = new MockModel();

        model.Run(box, "claude", "-p", "/plansession checkout", "--output-format", "json").Exits(0);

        Assert.Contains("Write a plan that another agent could carry out", model.Seen);
    }
}
