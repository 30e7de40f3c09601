using System.CommandLine;
using SpecFlowAgent.Cli.Invocation;
using SpecFlowAgent.Cli.Output;
using SpecFlowAgent.Cli.Output.Findings;
using SpecFlowAgent.Cli.Output.Proof;
using SpecFlowAgent.Core;
using SpecFlowAgent.Core.Evidence.Proof;
using SpecFlowAgent.Core.Findings;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Workflow.Proving;

namespace SpecFlowAgent.Cli.Commands.Workflow;

/// <summary><c>spec prove</c>: takes the change out, and sees whether a test notices.</summary>
internal static class ProveCommand
{
    public static Verb Build()
    {
        var options = new Options();
        return new Verb(
            "prove",
            "Take the change out in a scratch copy, and see whether a test notices",
            "spec prove",
            "spec prove --base HEAD~1 --test \"dotnet test -f net10.0\"",
            "spec prove --base origin/main --strict --format github"
        )
            .With(
                options.Base,
                options.Test,
                options.Deep,
                options.Strict,
                options.Fresh,
                options.Format,
                options.Summary,
                CommandCall.QuickOption()
            )
            .Does(call => Run(call, options));
    }

    private static CommandOutcome Run(CommandCall call, Options options)
    {
        var format = ReadFormat(call, options.Format);
        call.WantsJson |= format == ProofFormat.Json;
        var operation = new ProveOperation(call.Context);
        var request = new ProveOptions(
            call.Get(options.Base),
            call.Get(options.Test),
            call.Get(options.Deep),
            call.Get(options.Fresh)
        );
        var result = operation.Run(request, call.Terminal.Report);
        if (call.Get(options.Summary) is { } path)
        {
            File.AppendAllText(Path.GetFullPath(path, call.Context.Directory), ProofMarkdown.Format(result));
        }

        var isSuccess = result.Verdict < (call.Get(options.Strict) ? ProofVerdict.Review : ProofVerdict.Stop);
        if (format is ProofFormat.Text or ProofFormat.Json)
        {
            return call.Answer(result, ProofText.Print, isSuccess);
        }

        var text = FormatForTool(result, format, new Git(operation.Root, call.Context).Prefix);
        return CommandOutcome.Raw(text, isSuccess ? ExitCode.Success : ExitCode.Refused);
    }

    private static ProofFormat ReadFormat(CommandCall call, Option<string> option)
    {
        var format = EnumNames.Parse<ProofFormat>(call.Get(option));
        if (call.WantsJson && format is ProofFormat.Text or ProofFormat.Markdown or ProofFormat.GitHub)
        {
            throw SpecException.Usage(
                $"--json and --format {format.Value.ToName()} contradict each other.",
                "Give one of them."
            );
        }

        return format ?? ProofFormat.Text;
    }

    private static string FormatForTool(ProofResult result, ProofFormat format, string pathPrefix)
    {
        if (format == ProofFormat.Markdown)
        {
            return ProofMarkdown.Format(result);
        }

        var findings = result.Findings.ConvertAll(AsFinding);
        if (format == ProofFormat.Sarif)
        {
            var rules = ProofCodes.Meanings.ToDictionary(
                code => code.Key,
                code => new FindingDescriptor(Severity.Warning, code.Value)
            );
            return SarifFormat.Format(findings, pathPrefix, rules) + "\n";
        }

        var lines = findings.Select(finding => GitHubFormat.Format(finding, pathPrefix));
        return Printer.Capture(printer => printer.Lines(lines.Append($"{result.Verdict.ToName()}: {result.Summary}")));
    }

    private static Finding AsFinding(ProofFinding finding) =>
        new(finding.Code, finding.File, finding.Line, finding.Message, finding.Fix)
        {
            Severity = finding.Verdict == ProofVerdict.Stop ? Severity.Error : Severity.Warning,
        };

    private sealed class Options
    {
        public Option<string?> Base { get; } =
            Verb.Value(
                "--base",
                "REF",
                "What to compare with; by default the session's start, else the default branch"
            );

        public Option<string?> Test { get; } = Verb.Value("--test", "COMMAND", "Run this in place of the test gates");

        public Option<bool> Deep { get; } = Verb.Flag("--deep", "Also take out each changed member alone");

        public Option<bool> Strict { get; } = Verb.Flag("--strict", "Fail on a review too");

        public Option<bool> Fresh { get; } = Verb.Flag("--fresh", "Run the base again, though its results are kept");

        public Option<string> Format { get; } =
            Verb.Choice(
                "--format",
                "The output format",
                Array.ConvertAll(Enum.GetValues<ProofFormat>(), EnumNames.ToName)
            );

        public Option<string?> Summary { get; } =
            Verb.Value("--summary", "FILE", "Also append the result as Markdown to this file");
    }
}
