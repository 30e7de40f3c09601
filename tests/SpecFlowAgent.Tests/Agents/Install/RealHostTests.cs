namespace SpecFlowAgent.Tests.Agents.Install;

/// <summary>Runs the real agent programs with a scratch home, a made-up key and a mock model on loopback.</summary>
public sealed class RealHostTests : IDisposable
{
    private readonly Sandbox box = Sandbox.Started().WithGit();
    private readonly MockModel model = new();

    public RealHostTests() => box.Executable = Places.Tool;

    public void Dispose()
    {
        box.Dispose();
        model.Dispose();
    }

    [HostFact("claude")]
    public void Claude_Code_expands_the_skill_gets_the_brief_and_may_not_edit_the_state()
    {
        box.Ok("agents", "install", "claude");
        var state = box.Read(Sandbox.State);
        model.Calls.Enqueue(("Read", new() { ["file_path"] = box.Full(Sandbox.State) }));
        model.Calls.Enqueue(("Write", new() { ["file_path"] = box.Full(Sandbox.State), ["content"] = "{}" }));

        model
            .Run(
                box,
                "claude",
                "-p",
                "/plansession checkout",
                "--permission-mode",
                "acceptEdits",
                "--output-format",
                "json"
            )
            .Exits(0);

        Assert.All(
            [
                "Write a plan that another agent could carry out",
                "Brief for implement in Shop",
                "## The spec workflow",
                "Only spec edits state.json",
            ],
            text => Assert.Contains(text, model.Seen)
        );
        Assert.Equal(state, box.Read(Sandbox.State));
    }

    [HostFact("claude")]
    public void The_repository_installs_as_a_Claude_Code_plugin()
    {
        foreach (
            var file in "skills hooks .claude-plugin"
                .Split(' ')
                .SelectMany(folder =>
                    Directory.GetFiles(Path.Combine(Places.Repository, folder), "*", SearchOption.AllDirectories)
                )
        )
        {
            box.Write(
                Path.Combine("../plugin", Path.GetRelativePath(Places.Repository, file)),
                File.ReadAllBytes(file)
            );
        }

        model.Run(box, "claude", "plugin", "validate", "--strict", box.Full("../plugin")).Exits(0);
        model.Run(box, "claude", "plugin", "marketplace", "add", box.Full("../plugin")).Exits(0);
        model.Run(box, "claude", "plugin", "install", "spec@specflowagent").Exits(0);
        model.Run(box, "claude", "-p", "/spec:implement").Exits(0);

        Assert.All(["A task is done when", "Brief for implement in Shop"], text => Assert.Contains(text, model.Seen));
    }

    [HostFact("skills-ref")]
    public void Every_skill_meets_the_Agent_Skills_standard() =>
        Assert.All(Directory.GetDirectories(box.Full(".roo/skills")), skill =>
            model.Run(box, "skills-ref", "validate", skill).Exits(0)
        );

    [HostFact("yaml")]
    public void The_modes_pass_Roos_own_schema_as_JSON_and_inside_a_users_YAML()
    {
        const string Script = """
            const load = require('module').createRequire(process.argv[1]);
            const { customModes } = load('@roo-code/types').customModesSettingsSchema.parse(load('yaml').parse(require('fs').readFileSync('.roomodes', 'utf8')));
            const allowed = new RegExp(customModes.find(mode => mode.slug === 'spec-planner').groups[1][1].fileRegex);
            console.log(customModes.length, allowed.test('.spec_system/PRD/PRD.md'), allowed.test('src/spec_system/a.cs'));
            """;
        model.Run(box, "node", "-e", Script, HostFactAttribute.PathOf("yaml")).Exits(0, "4 true false");

        box.Ok("agents", "remove");
        box.Write(
                ".roomodes",
                "customModes:\n  - slug: mine\n    name: Mine\n    roleDefinition: Mine\n    groups:\n      - read\n"
            )
            .Ok("agents", "install", "roo");

        model.Run(box, "node", "-e", Script, HostFactAttribute.PathOf("yaml")).Exits(0, "5 true false");
    }

    [HostFact("codex")]
    public void Codex_loads_the_skills_and_the_instructions() =>
        Loads("codex", "codex debug prompt-input", "plansession", "The spec workflow");

    [HostFact("gemini")]
    public void Gemini_loads_the_skills() =>
        Loads("gemini", "GEMINI_CLI_TRUST_WORKSPACE=true gemini skills list", "plansession");

    [HostFact("opencode")]
    public void OpenCode_loads_the_skills() =>
        Loads(
            "opencode",
            "OPENCODE_DISABLE_AUTOUPDATE=1 OPENCODE_DISABLE_MODELS_FETCH=1 opencode debug skill",
            "plansession"
        );

    [HostFact("copilot")]
    public void Copilot_loads_the_skills() =>
        Loads("copilot", "COPILOT_OFFLINE=true COPILOT_AUTO_UPDATE=false copilot skill list", "plansession");

    /// <summary>
    /// These need no model, so on Linux they get no network at all. Codex fails on a pipe, hence the file.
    /// </summary>
    private void Loads(string host, string command, params string[] texts)
    {
        box.Ok("agents", "remove");
        box.Ok("agents", "install", host);
        string[] shell = ["sh", "-c", $"{command} > ../out.txt 2>&1; cat ../out.txt"];

        (
            OperatingSystem.IsLinux()
                ? model.Run(box, "unshare", ["-rn", .. shell])
                : model.Run(box, shell[0], shell[1..])
        ).Exits(0, texts);
    }
}
