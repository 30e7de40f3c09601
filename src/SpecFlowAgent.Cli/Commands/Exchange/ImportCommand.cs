using System.CommandLine;
using SpecFlowAgent.Cli.Commands.Options;
using SpecFlowAgent.Cli.Invocation;
using SpecFlowAgent.Cli.Output;
using SpecFlowAgent.Core;
using SpecFlowAgent.Core.Agents.Install;
using SpecFlowAgent.Core.Archives;
using SpecFlowAgent.Core.Archives.Merge;
using SpecFlowAgent.Core.Formats.Containers;
using SpecFlowAgent.Core.Import;
using SpecFlowAgent.Core.Import.AgentLogs;
using SpecFlowAgent.Core.Import.Proposals;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Cli.Commands.Exchange;

/// <summary>import: one verb for every kind of input, with the options that each kind takes.</summary>
internal sealed class ImportCommand
{
    private readonly Argument<string?> file = Verb.Optional(
        "FILE",
        "A file or folder, or - for stdin; without it, the proposals that wait are shown"
    );
    private readonly Option<string> agent = new Option<string>("--agent")
    {
        Description = "Find this agent's logs of this project; by default the newest is taken",
    }.AcceptOnlyFromAmong(AgentLogFinder.Agents);
    private readonly Option<bool> list = Verb.Flag("--list", "List the conversations, or an archive's files");
    private readonly Option<string[]> ids = Verb.Values("--id", "ID", "The conversations with these ids");
    private readonly Option<string?> title = Verb.Value(
        "--title",
        "TEXT",
        "The conversations with this in their title"
    );
    private readonly Option<string?> search = Verb.Value(
        "--search",
        "WORDS",
        "The conversations that hold all these words"
    );
    private readonly Option<bool> all = Verb.Flag("--all", "Every conversation, however many");
    private readonly Option<string[]> accept = Verb.Values(
        "--accept",
        "ID",
        "Put proposals into memory: ids, kinds, or all"
    );
    private readonly Option<string[]> reject = Verb.Values("--reject", "ID", "Drop proposals: ids, kinds, or all");
    private readonly Option<bool> prompt = Verb.Flag(
        "--prompt",
        "Print the chat with instructions and a schema, for a model to answer"
    );
    private readonly Option<int?> budget = BudgetOptions.Budget(
        $"With --prompt: the most tokens in a part; by default {ModelExtraction.DefaultBudget}"
    );
    private readonly Option<int?> part = new("--part")
    {
        Description = "With --prompt: only this part",
        HelpName = "N",
    };
    private readonly Option<string?> from = Verb.Value(
        "--from",
        "FILE",
        "Store a model's answer to --prompt in memory; - for stdin"
    );
    private readonly Option<bool> diff = Verb.Flag(
        "--diff",
        "For an archive: show how it differs from this project, and write nothing"
    );
    private readonly Option<string[]> take = Verb.Values(
        "--take",
        "CONFLICT",
        "For an archive: settle this conflict with the archive's version"
    );
    private readonly Option<bool> withCommands = Verb.Flag(
        "--with-commands",
        "For an archive: adopt its gates, Check: lines and scripts too"
    );

    private Option[] ForChats => [ids, title, search, all, accept, reject, prompt, budget, part, from];

    private Option[] ForArchives => [diff, take, withCommands];

    public static Verb Build() => new ImportCommand().BuildVerb();

    private Verb BuildVerb() =>
        new Verb(
            "import",
            "Bring in a chat, an agent's log, instruction files, another tool's plan, or an archive",
            "spec import conversations.json --list",
            "spec import chatgpt-export.zip --search \"order service\"",
            "spec import --accept decision,constraint",
            "spec import --agent claude",
            "spec import shop.spec.zip --diff"
        )
            .With([file, agent, list, .. ForChats, .. ForArchives])
            .Writes(Run);

    private static void Refuse(CommandCall call, string why, params Option[] options)
    {
        if (Array.Find(options, call.IsGiven) is { } stray)
        {
            throw SpecException.Usage(
                $"{stray.Name} does not apply {why}.",
                "Leave it out; `spec import --help` says what each option is for."
            );
        }
    }

    private CommandOutcome Run(CommandCall call)
    {
        var source = (call.Optional(file), call.Get(agent)) switch
        {
            ({ }, { }) => throw SpecException.Usage(
                "--agent finds the file by itself.",
                "Give either a file or --agent."
            ),
            (_, { } name) => new(AgentLogFinder.Find(name, call.Store.Root, call.Context)),
            ("-", _) => ImportSource.Of(InputFile.Of("stdin", call.ReadStandardInput())),
            ({ } path, _) => ImportSource.At(path, call.Context),
            _ => new([]),
        };
        Refuse(
            call,
            source.Archive is null ? "here: it is for an archive of spec" : "to an archive",
            source.Archive is null ? ForArchives : ForChats
        );
        return source.Archive is { } archive ? Archive(call, archive)
            : source.Harvest is { } harvest ? Files(call, harvest)
            : Chats(call, source.Chats);
    }

    private CommandOutcome Chats(CommandCall call, List<InputFile> files)
    {
        Refuse(call, "without a file or --agent", files.Count == 0 ? [list, ids, title, search, all, prompt] : []);
        Refuse(
            call,
            "to --list or --prompt, which store nothing",
            call.Get(list) || call.Get(prompt) ? [accept, reject, from] : []
        );
        Refuse(call, "without --prompt", call.Get(prompt) ? [] : [budget, part]);
        var import = new ChatImport(
            call.Context,
            files,
            new(call.List(ids), call.Get(title), call.Get(search), call.Get(all))
        )
        {
            PrefersFirst = call.Get(agent) is not null,
        };
        if (call.Get(list))
        {
            return call.Answer(import.List(), ImportText.Listing);
        }

        if (!call.Get(prompt))
        {
            return call.Answer(
                import.Store(
                    call.List(accept),
                    call.List(reject),
                    call.Get(from) is { } answer ? call.ReadInput(answer) : null
                ),
                ImportText.Chats
            );
        }

        var chats = import.Chosen();
        var parts = ModelExtraction
            .Prompt(
                new(ProjectRoot.Find(call.Context) ?? ProjectRoot.At(call.Context)),
                chats,
                call.Get(budget) ?? ModelExtraction.DefaultBudget
            )
            .Parts;
        call.Terminal.ErrorPrinter.Lines([
            .. import.Remarks,
            $"{Words.Count(chats.Count, "conversation")} in {Words.Count(parts.Count, "part")}. To store the model's answer, run this again with --from answer.json in place of --prompt.",
        ]);
        return call.Answer(new ImportPrompt(BudgetOptions.SelectPart(parts, call.Get(part))), (printer, shown) =>
            printer.Document(string.Join('\n', shown.Parts))
        );
    }

    private CommandOutcome Files(CommandCall call, ImportedContent harvest)
    {
        Refuse(
            call,
            $"to {harvest.Format} files, which are no chat; --dry-run shows what they would add",
            [list, .. ForChats]
        );
        return call.Answer(
            call.Store.Write("spec import", project => harvest.Stage(project, call.Context)),
            ImportText.Files
        );
    }

    private CommandOutcome Archive(CommandCall call, SpecArchive archive)
    {
        if (call.Get(list))
        {
            return call.Answer(archive, ImportText.Contents);
        }

        // An archive with a plan can start a project in a folder that has none.
        var root = archive.Parts.Contains(ArchiveParts.Plan)
            ? ProjectRoot.Find(call.Context) ?? ProjectRoot.At(call.Context)
            : call.Store.Root;
        return call.Answer(
            new Transaction(root, call.Context).Run("spec import", files =>
                new ArchiveMerge(
                    files,
                    archive,
                    new AgentInstaller(files, call.Context).SkillFolder,
                    call.All(take),
                    call.Get(withCommands)
                ).Stage()
            ),
            (printer, merged) => ImportText.Merged(printer, merged, call.Context.DryRun)
        );
    }
}
