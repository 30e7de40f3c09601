using System.IO.Compression;
using System.Text.Json.Nodes;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Tests.Archives;

public sealed class ArchiveTests : IDisposable
{
    private readonly Sandbox source = Sandbox.Started(
        "- [ ] T001 [S0001] First\n- [ ] T002 [S0001] Second\n  - Check: `echo > ran`"
    );
    private readonly Sandbox target = new();

    public ArchiveTests()
    {
        source.Ok("task", "done", "T001");
        source.Ok("memory", "add", "**Money**: decimal, costs $1.50 | {{ x }}", "--kind", "decision");
        source.Ok("memory", "add", "Test with real files", "--kind", "lesson");
        source.Ok(
            "memory",
            "off",
            (string)
                source.Json("memory", "add", "The cache is slow", "--kind", "concern", "--topic", "architecture")[
                    "item"
                ]["id"]
        );
    }

    private string Zip => source.Full("shop.spec.zip");

    public void Dispose()
    {
        source.Dispose();
        target.Dispose();
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void An_empty_project_gets_the_same_state_and_memory_but_no_command_without_consent(bool isInitialised)
    {
        source.Ok("export");
        _ = isInitialised
            ? target.Ok("init", "--name", "Other", "--description", "Something else", "--agent", "roo")
            : null;

        target.Run("import", Zip).Exits(0, "Not adopted: gate", "echo > ran", "--with-commands");

        Assert.Equal(
            source.Ok("analyze", "--json", "--sessions").Out,
            target.Ok("analyze", "--json", "--sessions").Out
        );
        Assert.Equal(source.Ok("memory", "list", "--json").Out, target.Ok("memory", "list", "--json").Out);
        Assert.Empty(target.Json("task", "next")["task"]["checks"].AsArray());
        Assert.Empty(target.Json("gates", "list")["gates"].AsArray());
        Assert.Empty(target.Findings());
        Assert.Empty(target.Json("import", Zip)["changed"].AsArray());

        Assert.Empty(target.Json("import", Zip, "--with-commands")["conflicts"].AsArray());
        Assert.Equal(
            (source.Read(Sandbox.Tasks), source.Ok("gates", "list").Out),
            (target.Read(Sandbox.Tasks), target.Ok("gates", "list").Out)
        );
    }

    [SharedFact]
    public void Every_real_project_survives_the_round_trip() =>
        Assert.All(
            Directory
                .GetDirectories(Path.Combine(Places.Shared, "corpus"))
                .Where(folder => Directory.Exists(Path.Combine(folder, ".spec_system"))),
            folder =>
            {
                using Sandbox real = Sandbox.CopyOf(folder),
                    empty = Sandbox.CopyOf(folder);
                Directory.Delete(empty.Full(".spec_system"), recursive: true);
                empty.Ok("init", "--agent", "roo");

                real.Ok("export", "--sanitize", "--out", "out.zip");
                empty.Ok("import", real.Full("out.zip"));

                Assert.Equal(
                    real.Ok("analyze", "--json", "--sessions").Out,
                    empty.Ok("analyze", "--json", "--sessions").Out
                );
                Assert.Equal(real.Ok("memory", "list").Out, empty.Ok("memory", "list").Out);
            }
        );

    [Fact]
    public void Private_data_is_refused_or_redacted_in_the_archive_alone()
    {
        source.Ok(
            "memory",
            "add",
            "Mail ops@shop.dev, not git@github.com; see /home/dev/notes; key AKIAQ7WZ3XK9P2LMN5RT"
        );
        source.Replace(
            Sandbox.State,
            "\"description\": \"\"",
            "\"description\": \"C:\\\\Users\\\\dev\\\\shop\\nops@shop.dev\""
        );
        var before = source.Contents();

        source.Run("export").Exits(1, "MEMORY.md:13: e-mail address", "home path", "API key", "--sanitize");
        Assert.False(File.Exists(Zip));
        source.Ok("export", "--sanitize", "--out", "../out.zip");
        target.Ok("import", source.Full("../out.zip"));

        target.Run("memory", "list").Exits(0, "Mail [EMAIL], not git@github.com; see ~/notes; key [REDACTED]");
        Assert.Equal("~\\shop\n[EMAIL]", (string)JsonNode.Parse(target.Read(Sandbox.State))["description"]);
        Assert.Equal(before, source.Contents());
        source.Run("export", "--sanitize", "--out", Sandbox.Prd).Exits(1, "not an earlier export");
    }

    [Fact]
    public void A_template_carries_know_how_and_no_progress()
    {
        source
            .Write(".roo/skills/deploy/SKILL.md", "Ship it.")
            .Write(".roo/skills/deploy/run.sh", "exit 0")
            .Write(".spec_system/review-profiles/csharp.md", "- No regions.");
        source.Replace(".spec_system/CONVENTIONS.md", "- Never swallow an error.", "- Log in JSON.");
        source.Ok("export", "--template", "--out", Zip);
        target.Run("import", Zip).Exits(3);
        target.Ok("init", "--agent", "claude");

        target.Run("import", Zip).Exits(0, "Not adopted: file in .claude/skills/deploy/run.sh");

        Assert.Equal(["lesson"], target.Json("memory", "list")["items"].AsArray().Select(item => (string)item["kind"]));
        Assert.Contains("- Never swallow an error.\n- Log in JSON.\n", target.Read(".spec_system/CONVENTIONS.md"));
        Assert.Equal(
            [true, false, true, false],
            new[]
            {
                ".claude/skills/deploy/SKILL.md",
                ".claude/skills/deploy/run.sh",
                ".spec_system/review-profiles/csharp.md",
                Sandbox.Tracker,
            }.Select(target.Exists)
        );
    }

    [Fact]
    public void Conflicts_are_shown_and_settled_only_when_named()
    {
        source.Ok("export");
        target.Ok("init", "--agent", "roo");
        target.Ok("phase", "new", "Own", "--session", "Own work");
        target.Ok("memory", "add", "**Money**: cents as long", "--kind", "decision");
        target.Ok("memory", "add", "Own lesson", "--kind", "lesson");
        var before = target.Contents();

        target.Run("import", Zip, "--diff").Exits(0, "Test with real files", "-decision: **Money**: cents as long");
        Assert.Equal(before, target.Contents());
        var conflicts = target
            .Json("import", Zip)["conflicts"]
            .AsArray()
            .Select(conflict => (string)conflict["id"])
            .ToList();

        Assert.Equal(
            (before[Sandbox.State], before[Sandbox.Prd], false),
            (target.Read(Sandbox.State), target.Read(Sandbox.Prd), target.Exists(Sandbox.Folder))
        );
        target
            .Run("memory", "list")
            .Exits(0, "cents as long", "Own lesson", "Test with real files", "concern, off: The cache is slow");
        target.Ok("import", Zip, "--take", conflicts.Single(id => id.StartsWith('p')));
        Assert.Contains(
            "costs $1.50",
            (string)target.Json("memory", "list", "--kind", "decision")["items"].AsArray().Single()["text"]
        );
    }

    [Theory]
    [InlineData("spec/../../escape.md", 1, true, "unsafe-path")]
    [InlineData("/etc/escape.md", 1, true, "unsafe-path")]
    [InlineData("spec/.git/hooks/x.md", 1, true, "unsafe-path")]
    [InlineData("spec/notes.md", 1, false, "checksum")]
    [InlineData("spec/notes.md", 2, true, "archive-version")]
    [InlineData("spec/state.json", 1, true, "state-schema")]
    public void A_bad_archive_changes_nothing(string path, int version, bool isIntact, string code)
    {
        target.Ok("init", "--agent", "roo");
        target.Write(
            "../bad.zip",
            Chats.Zip(
                (path, "text"),
                (
                    "manifest.json",
                    Chats.Json(
                        $"{{'format':'spec-archive','version':{version},'files':[{{'path':'{path}','sha256':'{Hash.Sha256(isIntact ? "text" : "")}'}}]}}"
                    )
                )
            )
        );
        var before = target.Contents();

        Assert.Equal(code, (string)target.Run("import", "../bad.zip", "--json").Exits(2).Json["error"]["code"]);
        Assert.Equal(before, target.Contents());
    }

    [Fact]
    public void An_archive_that_unpacks_past_the_limit_is_refused()
    {
        source.Ok("export");
        using (var zip = ZipFile.Open(Zip, ZipArchiveMode.Update))
        using (var stream = zip.CreateEntry("spec/huge.md", CompressionLevel.Fastest).Open())
        {
            stream.SetLength(257 * 1024 * 1024);
        }

        target.Run("import", Zip, "--list").Exits(2, "more than 256 MB");
    }
}
