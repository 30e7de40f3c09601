using SpecFlowAgent.Cli.Invocation;
using SpecFlowAgent.Cli.Output;
using SpecFlowAgent.Core.Agents.Install;
using SpecFlowAgent.Core.Archives;
using SpecFlowAgent.Core.Archives.Export;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Cli.Commands.Exchange;

internal static class ExportCommand
{
    public static Verb Build()
    {
        var (file, target) = (
            Verb.Optional("FILE", "The ZIP to write; by default NAME.spec.zip"),
            Verb.Value("--out", "FILE", "The same, as an option", "-o")
        );
        var only = Verb.Values("--only", "a,b", $"Only these parts: {string.Join(", ", ArchiveParts.All)}");
        var template = Verb.Flag("--template", "Conventions, lessons, profiles and skills, without progress");
        var (sanitize, sources) = (
            Verb.Flag("--sanitize", "Redact secrets, e-mail addresses and home paths in the archive"),
            Verb.Flag("--with-sources", "Add the imported chats")
        );
        return new Verb(
            "export",
            "Write the books, or their know-how, to a ZIP that another project can import",
            "spec export",
            "spec export --template --sanitize --out team.zip"
        )
            .With(file, target, only, template, sanitize, sources)
            .Writes(call =>
            {
                var options = new ExportOptions(
                    call.Get(target) ?? call.Optional(file),
                    call.List(only),
                    call.Get(template),
                    call.Get(sanitize),
                    call.Get(sources),
                    [.. AgentHost.All.SelectMany(host => host.SkillFolders).Distinct()]
                );
                return call.Answer(
                    new ArchiveExporter(call.Store.Read(), call.Context, options).Run(),
                    (printer, exported) =>
                    {
                        printer.Lines(call.Context.DryRun ? exported.Files : []);
                        printer.Lines(
                            exported
                                .Redacted.Select(each => $"Redacted {each.File}:{each.Line}: {each.Kind}")
                                .Concat(exported.Remarks),
                            "",
                            TextStyle.Yellow
                        );
                        printer.Line(
                            $"{(call.Context.DryRun ? "Would write" : "Wrote")} {exported.File} with {Words.Count(exported.Files.Count, "file")}."
                        );
                    }
                );
            });
    }
}
