using System.CommandLine;
using SpecFlowAgent.Cli.Invocation;
using SpecFlowAgent.Cli.Output;
using SpecFlowAgent.Core.Archives;
using SpecFlowAgent.Core.Archives.Export;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Cli.Commands.Exchange;

/// <summary><c>spec export</c>: writes the project's files to a ZIP that another project can import.</summary>
internal sealed class ExportCommand
{
    private readonly Argument<string?> file = Verb.Optional("FILE", "The ZIP to write; by default NAME.spec.zip");

    private readonly Option<string?> output = Verb.Value("--out", "FILE", "The same, as an option", "-o");

    private readonly Option<string[]> only = Verb.Values(
        "--only",
        "a,b",
        $"Only these parts: {string.Join(", ", ArchiveParts.All)}"
    );

    private readonly Option<bool> template = Verb.Flag(
        "--template",
        "Conventions, lessons, profiles and skills, without progress"
    );

    private readonly Option<bool> sanitize = Verb.Flag(
        "--sanitize",
        "Redact secrets, e-mail addresses and home paths in the archive"
    );

    private readonly Option<bool> withSources = Verb.Flag("--with-sources", "Add the imported chats");

    public static Verb Build()
    {
        var command = new ExportCommand();
        var verb = new Verb(
            "export",
            "Write the books, or their know-how, to a ZIP that another project can import",
            "spec export",
            "spec export --template --sanitize --out team.zip"
        );
        verb.With(command.file, command.output, command.only, command.template, command.sanitize, command.withSources);
        return verb.Writes(command.Export);
    }

    private CommandOutcome Export(CommandCall call)
    {
        var options = new ExportOptions(
            OutputPath: call.Get(output) ?? call.Optional(file),
            Parts: call.List(only),
            IsTemplate: call.Get(template),
            Sanitize: call.Get(sanitize),
            WithSources: call.Get(withSources)
        );
        var result = new ArchiveExporter(call.Store.Read(), call.Context, options).Run();
        return call.Answer(result, (printer, exported) => Print(printer, exported, call.Context.DryRun));
    }

    private static void Print(Printer printer, ExportResult result, bool isDryRun)
    {
        if (isDryRun)
        {
            printer.Lines(result.Files);
        }

        foreach (var hit in result.Redacted)
        {
            printer.Lines($"Redacted {hit.File}:{hit.Line}: {hit.Kind}", style: TextStyle.Yellow);
        }

        printer.Lines(result.Remarks, style: TextStyle.Yellow);

        var action = isDryRun ? "Would write" : "Wrote";
        var fileCount = Words.Quantity(result.Files.Count, "file");
        printer.Line($"{action} {result.File} with {fileCount}.");
    }
}
