using System.CommandLine.Parsing;
using System.Text.RegularExpressions;
using SpecFlowAgent.Cli.Invocation;

namespace SpecFlowAgent.Tests.Cli;

public class CommandLineTests
{
    private static IEnumerable<Verb> All(Verb verb) => verb.Subcommands.Cast<Verb>().SelectMany(All).Prepend(verb);

    [Fact]
    public void Every_command_has_help_with_an_example_that_parses()
    {
        using var box = new Sandbox();

        Assert.All(All(CommandTree.Build()), verb =>
        {
            box.Run([.. verb.FullName.Split(' ')[1..], "--help"]).Exits(0, "--json", $"Example:\n  {verb.FullName}");
            Assert.All(verb.Examples, example => Assert.Null(Fault(example, isWhole: true)));
        });
    }

    [Fact]
    public void Every_spec_command_in_the_skills_prompts_docs_and_messages_exists()
    {
        var files = new[] { "skills", "prompts", "docs", "defaults", "review-profiles", "src" }
            .Select(folder => Path.Combine(Places.Repository, folder))
            .Where(Directory.Exists)
            .SelectMany(folder => Directory.EnumerateFiles(folder, "*", SearchOption.AllDirectories))
            .Where(file => Path.GetExtension(file) is ".md" or ".cs")
            .Append(Path.Combine(Places.Repository, "README.md"));
        var lines = files
            .SelectMany(file =>
                Regex
                    .Matches(
                        File.ReadAllText(file),
                        @"`(spec [^`\n]+)`|(?<=```(?:sh|console)\n[^`]*?)^(?:\$ )?(spec [^#|>\n]+)",
                        RegexOptions.Multiline
                    )
                    .Select(match =>
                        (File: file, Line: (match.Groups[1].Value + match.Groups[2].Value).Replace("\\\"", "\""))
                    )
            )
            .Where(each => !each.Line.Contains('{', StringComparison.Ordinal))
            .ToList();

        Assert.True(lines.Count > 100);
        Assert.All(lines, each =>
            Assert.True(
                Fault(each.Line, isWhole: false) is null,
                $"{Path.GetFileName(each.File)}: {each.Line}: {Fault(each.Line, isWhole: false)}"
            )
        );
    }

    [Theory]
    [InlineData("task finish T001")]
    [InlineData("task done --force T001")]
    [InlineData("task add --chek x")]
    [InlineData("task drop T001")]
    [InlineData("check --format xml")]
    [InlineData("phase new Orders")]
    [InlineData("validate --waive gates=why")]
    [InlineData("task done T099")]
    [InlineData("init --agent emacs")]
    [InlineData("-C nowhere status")]
    public void Wrong_usage_exits_2_with_one_json_document(string line)
    {
        using var box = Sandbox.Started();

        var result = box.Run([.. line.Split(' '), "--json"]).Exits(2);

        Assert.Equal("usage", (string)result.Json["error"]["code"]);
        Assert.NotEmpty((string)result.Json["error"]["fix"]);
        Assert.Empty(result.Error);
    }

    [Fact]
    public void Outside_a_project_it_exits_3()
    {
        using var box = new Sandbox();

        box.Run().Exits(3, "spec init");
    }

    [Fact]
    public void SPEC_SYSTEM_DIR_moves_the_books()
    {
        using var box = new Sandbox().Write("src/a.txt", "");
        box.Variables["SPEC_SYSTEM_DIR"] = "docs/plan";

        box.Ok("init", "--agent", "roo");

        Assert.Equal("docs/plan/state.json", (string)box.Json("-C", "src", "analyze")["state_file"]);
    }

    [Fact]
    public void A_projects_text_cannot_send_escape_codes_to_the_terminal()
    {
        using var box = Sandbox.Started("- [ ] T001 a\e[2Jb");

        Assert.Contains("a?[2Jb", box.Ok().Out);
    }

    [UnixFact]
    public void The_commands_that_are_safe_on_a_strangers_code_run_none_of_it()
    {
        using var box = Sandbox
            .Started("- [x] T001 a\n  - Check: `touch ran`\n- [ ] T002 b")
            .WithGit()
            .Write(Sandbox.Config, """{"gates": [{"name": "a", "run": "touch ran"}]}""");
        box.Write(Sandbox.Prd, "# A\r\n").Git("config", "core.fsmonitor", "touch ran");

        Assert.All(
            ["analyze --sessions", "status", "check", "brief", "handover", "trace", "task next", "gates list"],
            line => Assert.InRange(box.Run(line.Split(' ')).Exit, 0, 1)
        );

        Assert.False(box.Exists("ran"));
    }

    /// <summary>In prose a command may be named without its arguments.</summary>
    private static string Fault(string line, bool isWhole)
    {
        var args = CommandLineParser.SplitCommandLine(line).Skip(1).ToArray();
        var parsed = CommandTree.Parse(args);
        return
            UsageErrors.Describe(parsed, args) is { } error
            && (
                isWhole
                || parsed.Errors.Count == 0
                || parsed.Errors.Any(each => !Regex.IsMatch(each.Message, "^Required (argument|command)|is required"))
            )
            ? error
            : null;
    }
}
