using System.CommandLine;
using System.Text;
using System.Text.RegularExpressions;
using SpecFlowAgent.Cli.Invocation;
using SpecFlowAgent.Core.Text;
using YamlDotNet.RepresentationModel;

namespace SpecFlowAgent.Tests.EndToEnd;

/// <summary>Holds the manual, the completion scripts and the GitHub Action to the tool.</summary>
public sealed class ManualTests : IDisposable
{
    private readonly Sandbox box = new();

    public ManualTests() =>
        box.Variables["PATH"] = Path.GetDirectoryName(Places.Tool) + Path.PathSeparator + box.Variables["PATH"];

    public void Dispose() => box.Dispose();

    [UnixFact]
    public void The_walk_through_gives_the_output_it_shows()
    {
        var steps = Regex.Matches(
            File.ReadAllText(Path.Combine(Places.Repository, "docs", "walkthrough.md")),
            @"^\$ (.+)\n((?:(?!\$ |```).*\n)*)",
            RegexOptions.Multiline
        );
        box.Write("../gitconfig", "[user]\nname = Test\nemail = test@example.com\n").Variables["GIT_CONFIG_GLOBAL"] =
            box.Full("../gitconfig");

        var outputs = box.Exec(
                "bash",
                "-c",
                string.Concat(steps.Select(step => $"{{ {step.Groups[1]}; }} 2>&1; echo @@@\n"))
            )
            .Out.Split("@@@\n");

        Assert.True(steps.Count > 10);
        Assert.All(steps.Zip(outputs), step =>
        {
            var pattern = string.Join(".*", Regex.Split(step.First.Groups[2].Value, @"\.\.\.\n?").Select(Regex.Escape));
            Assert.True(
                Regex.IsMatch(step.Second, $@"\A{pattern}\z", RegexOptions.Singleline),
                $"{step.First.Value}\nbut it printed:\n{step.Second}"
            );
        });
    }

    [Fact]
    public void The_command_reference_is_what_the_command_line_says()
    {
        var (path, page) = (Path.Combine(Places.Repository, "docs", "commands.md"), Reference());
        if (Environment.GetEnvironmentVariable("SPEC_WRITE_DOCS") is not null)
        {
            File.WriteAllText(path, page);
        }

        Assert.True(
            File.ReadAllText(path) == page,
            "docs/commands.md is out of date. Run this test with SPEC_WRITE_DOCS=1."
        );
        Assert.All(VerbCatalog.All, verb => Assert.Equal(verb.Name, verb.Build().Name));
    }

    [Fact]
    public void Every_link_in_the_manual_leads_somewhere() =>
        Assert.Empty(
            from page in Directory
                .GetFiles(Path.Combine(Places.Repository, "docs"), "*.md")
                .Append(Path.Combine(Places.Repository, "README.md"))
            from link in Regex.Matches(File.ReadAllText(page), @"\]\((?!https:)([^)#]*)#?([^)]*)\)")
            let target = link.Groups[1].Length == 0
                ? page
                : Path.Combine(Path.GetDirectoryName(page), link.Groups[1].Value)
            where
                !File.Exists(target)
                || (
                    link.Groups[2].Length > 0
                    && !File.ReadLines(target)
                        .Any(line =>
                            line.StartsWith('#') && AsciiText.Slugify(line.Replace(".", "")) == link.Groups[2].Value
                        )
                )
            select $"{Path.GetFileName(page)}: {link}"
        );

    [UnixFact]
    public void Bash_completes_verbs_options_and_choices() =>
        Assert.Equal(
            "task\ndone drop\n--sessions\nsarif\n\n",
            box.Exec(
                "bash",
                "-c",
                """
                eval "$(spec completion bash)"
                for COMP_LINE in 'spec ta' 'spec task d' 'spec analyze --se' 'spec check --format sa' 'spec import '; do
                  COMP_POINT=${#COMP_LINE}; _spec; echo "${COMPREPLY[*]}"
                done
                """
            ).Out
        );

    [UnixFact]
    public void The_action_annotates_findings_and_writes_the_summary()
    {
        using var project = Sandbox.Started("- [x] T001 [S0001] Claimed\n- [ ] T002 [S0001] <b>Open</b>");
        var yaml = new YamlStream();
        yaml.Load(new StringReader(File.ReadAllText(Path.Combine(Places.Repository, "action.yml"))));
        (project.Variables["PATH"], project.Variables["GITHUB_STEP_SUMMARY"], project.Variables["STRICT"]) = (
            box.Variables["PATH"],
            box.Full("summary.md"),
            "true"
        );

        project
            .Exec("bash", "-eo", "pipefail", "-c", (string)yaml.Documents[0].RootNode["runs"]["steps"][2]["run"])
            .Exits(1, $"file={Sandbox.Tasks}");

        Assert.Matches("(?m)^    .*<b>Open</b>", box.Read("summary.md"));
    }

    [RunnerFact("node")]
    public void The_action_proves_a_pull_request_in_a_checkout_of_one_commit()
    {
        using var origin = Proof.NodeShop.Library();
        var yaml = new YamlStream();
        yaml.Load(new StringReader(File.ReadAllText(Path.Combine(Places.Repository, "action.yml"))));
        using var checkout = new Sandbox();
        checkout.Variables["BASE"] = origin.Git("rev-parse", "HEAD").Trim();
        checkout.Variables["PATH"] = box.Variables["PATH"];
        checkout.Variables["GITHUB_STEP_SUMMARY"] = checkout.Full("../summary.md");
        checkout.Variables["STRICT"] = "true";
        Proof.NodeShop.WithDiscount(origin, test: "").Commit();
        checkout.Git("clone", "-q", "--depth=1", $"file://{origin.Root}", ".");

        checkout
            .Exec("bash", "-eo", "pipefail", "-c", (string)yaml.Documents[0].RootNode["runs"]["steps"][3]["run"])
            .Exits(1, "::warning file=src/discount.js,line=1,title=not-noticed::");

        Assert.StartsWith("### spec prove: review", checkout.Read("../summary.md"));
    }

    private static string Reference()
    {
        var page = new StringBuilder(
            """
            # Commands

            Generated from the command line itself; `--help` says the same.

            Every command runs from any folder of a project, or from `-C DIR`. With `--json` it prints one JSON document, and a
            failure is `{"error": {"code", "message", "fix"}}`. One that writes takes `--dry-run`, which shows the change instead.

            | Exit code | Meaning |
            |---|---|
            | 0 | Fine |
            | 1 | A check failed, or a rule refused |
            | 2 | Wrong usage, or unreadable input |
            | 3 | There is no project here |
            | 130 | Interrupted |

            """.ReplaceLineEndings("\n")
        );
        foreach (var verb in Leaves(CommandTree.Build()))
        {
            page.Append(
                $"\n## {verb.FullName}\n\n{verb.Description}.\n\n```sh\n{string.Join('\n', verb.Examples)}\n```\n"
            );
            var rows = verb
                .Arguments.Select(argument =>
                    (
                        Name: (argument.Arity.MinimumNumberOfValues == 0 ? $"[{argument.Name}]" : argument.Name)
                            + (argument.Arity.MaximumNumberOfValues > 1 ? "..." : ""),
                        argument.Description
                    )
                )
                .Concat(
                    verb.Options.Where(option => option.Name != CommandCall.DryRunFlag)
                        .Select(option =>
                            (
                                Name: $"{string.Join(", ", option.Aliases.Prepend(option.Name))} {ValueOf(option)}".Trim(),
                                option.Description
                            )
                        )
                )
                .ToList();
            page.Append(
                rows.Count == 0
                    ? ""
                    : "\n| Argument | Meaning |\n|---|---|\n"
                        + string.Concat(
                            rows.Select(row =>
                                $"| `{MarkdownText.EscapeCell(row.Name)}` | {MarkdownText.EscapeCell(row.Description)} |\n"
                            )
                        )
            );
        }

        return page.ToString();

        static IEnumerable<Verb> Leaves(Verb parent) =>
            parent
                .Subcommands.Cast<Verb>()
                .SelectMany(verb => verb.Handler is null ? Leaves(verb) : Leaves(verb).Prepend(verb));
        static string ValueOf(Option option) =>
            option.ValueType == typeof(bool)
                ? ""
                : option.HelpName
                    ?? string.Join(
                        '|',
                        option
                            .GetCompletions(System.CommandLine.Completions.CompletionContext.Empty)
                            .Select(choice => choice.Label)
                    );
    }
}
