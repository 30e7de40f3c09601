using System.CommandLine;
using SpecFlowAgent.Cli.Invocation;
using SpecFlowAgent.Cli.Output;
using SpecFlowAgent.Cli.Output.Findings;
using SpecFlowAgent.Core;
using SpecFlowAgent.Core.Findings;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Cli.Commands.Reports;

/// <summary><c>spec check</c>: reports mistakes and drift in the spec files, and fixes the mechanical ones.</summary>
internal static class CheckCommand
{
    public static Verb Build()
    {
        var fix = Verb.Flag(
            "--fix",
            "Mend what is derived or mechanical; never a tick or a verdict. "
                + "On a team's default branch, run the gates and fold the books"
        );
        var strict = Verb.Flag("--strict", "Fail on warnings too");
        var format = Verb.Choice("--format", "The output format", FormatNames());
        var all = Verb.Flag("--all", "List every repeat of a finding");
        var options = new Options(fix, strict, format, all);
        return new Verb(
            "check",
            "Find mistakes and drift in the spec files",
            "spec check",
            "spec check --fix --dry-run",
            "spec check --strict --format github"
        )
            .With(fix, strict, format, all)
            .Writes(call => Check(call, options));
    }

    private static string[] FormatNames() => Array.ConvertAll(Enum.GetValues<FindingFormat>(), EnumNames.ToName);

    private static CommandOutcome Check(CommandCall call, Options options)
    {
        var format = ReadFormat(call, options.Format);
        call.WantsJson |= format == FindingFormat.Json;

        var isStrict = call.Get(options.Strict);
        var written = call.Get(options.Fix) ? CheckResult.Fix(call.Store, isStrict) : null;
        var result = written?.Result ?? CheckResult.Find(call.Store, isStrict);
        if (format is not (FindingFormat.Text or FindingFormat.Json))
        {
            return AnswerAnotherTool(call.Store, result, format);
        }

        var textFormat = new TextFormat(showsAll: call.Get(options.All));
        if (written is not null)
        {
            return call.Answer(
                written,
                (printer, fixedResult) =>
                {
                    printer.Lines(fixedResult.Remarks ?? []);
                    textFormat.Print(printer, fixedResult);
                },
                result.Ok
            );
        }

        return call.Answer(result, textFormat.Print, result.Ok);
    }

    private static FindingFormat ReadFormat(CommandCall call, Option<string> option)
    {
        if (EnumNames.Parse<FindingFormat>(call.Get(option)) is not { } format)
        {
            return FindingFormat.Text;
        }

        var isJsonDocument = format is FindingFormat.Json or FindingFormat.Sarif;
        if (call.WantsJson && !isJsonDocument)
        {
            throw SpecException.Usage(
                $"--json and --format {format.ToName()} contradict each other.",
                "Give one of them."
            );
        }

        return format;
    }

    private static CommandOutcome AnswerAnotherTool(ProjectStore store, CheckResult result, FindingFormat format)
    {
        var lines = FormatForTool(store, result, format);
        var text = Printer.Capture(printer => printer.Lines(lines));
        return CommandOutcome.Raw(text, result.Ok ? ExitCode.Success : ExitCode.Refused);
    }

    private static List<string> FormatForTool(ProjectStore store, CheckResult result, FindingFormat format)
    {
        if (format == FindingFormat.MSBuild)
        {
            return result.Findings.ConvertAll(finding => MSBuildFormat.Format(finding, store.Root));
        }

        var pathPrefix = store.OpenWorkTree().Git.Prefix;
        if (format == FindingFormat.GitHub)
        {
            return result.Findings.ConvertAll(finding => GitHubFormat.Format(finding, pathPrefix));
        }

        return [SarifFormat.Format(result.Findings, pathPrefix, FindingCodes.All)];
    }

    private sealed record Options(Option<bool> Fix, Option<bool> Strict, Option<string> Format, Option<bool> All);
}
