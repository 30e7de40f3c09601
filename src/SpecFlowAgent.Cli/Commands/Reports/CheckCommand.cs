using System.CommandLine;
using SpecFlowAgent.Cli.Invocation;
using SpecFlowAgent.Cli.Output;
using SpecFlowAgent.Core;
using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Cli.Commands.Reports;

internal static class CheckCommand
{
    public static Verb Build()
    {
        var fix = Verb.Flag("--fix", "Mend what is derived or mechanical; never a tick or a verdict");
        var strict = Verb.Flag("--strict", "Fail on warnings too");
        var all = Verb.Flag("--all", "List every repeat of a finding");
        var format = new Option<string>("--format") { Description = "The output format" }.AcceptOnlyFromAmong(
            "text",
            "json",
            "sarif",
            "github",
            "msbuild"
        );
        return new Verb(
            "check",
            "Find mistakes and drift in the spec files",
            "spec check",
            "spec check --fix --dry-run",
            "spec check --strict --format github"
        )
            .With(fix, strict, format, all)
            .Writes(call =>
            {
                var chosen = call.Get(format) ?? "text";
                if (call.WantsJson && call.Get(format) is not (null or "json" or "sarif"))
                {
                    throw SpecException.Usage(
                        $"--json and --format {chosen} contradict each other.",
                        "Give one of them."
                    );
                }

                call.WantsJson |= chosen == "json";
                var applied = call.Get(fix) ? CheckResult.Fix(call.Store, call.Get(strict)) : null;
                var result = applied?.Result ?? CheckResult.Find(call.Store, call.Get(strict));
                if (chosen is "text" or "json")
                {
                    return applied is null
                        ? call.Answer(result, Print, result.Ok)
                        : call.Answer(applied, Print, result.Ok);
                }

                var prefix = chosen == "msbuild" ? "" : call.Store.OpenWorkTree().Git.Prefix;
                return CommandOutcome.Raw(
                    Printer.Capture(printer =>
                        printer.Lines(
                            chosen == "sarif"
                                ? [FindingFormats.Sarif(result.Findings, prefix)]
                                : result.Findings.Select(finding =>
                                    chosen == "github"
                                        ? FindingFormats.GitHub(finding, prefix)
                                        : FindingFormats.MSBuild(finding, call.Store.Root)
                                )
                        )
                    ),
                    result.Ok ? ExitCode.Success : ExitCode.Refused
                );

                void Print(Printer printer, CheckResult shown) => FindingFormats.Text(printer, shown, call.Get(all));
            });
    }
}
