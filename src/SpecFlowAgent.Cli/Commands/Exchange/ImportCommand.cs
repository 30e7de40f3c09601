using System.CommandLine;
using System.Diagnostics;
using SpecFlowAgent.Cli.Commands.Options;
using SpecFlowAgent.Cli.Invocation;
using SpecFlowAgent.Cli.Output;
using SpecFlowAgent.Core;
using SpecFlowAgent.Core.Archives;
using SpecFlowAgent.Core.Formats.Containers;
using SpecFlowAgent.Core.Import;
using SpecFlowAgent.Core.Import.AgentLogs;
using SpecFlowAgent.Core.Import.Proposals;
using SpecFlowAgent.Core.Import.SpecArchives;

namespace SpecFlowAgent.Cli.Commands.Exchange;

/// <summary><c>spec import</c>: one verb for every kind of input, with the options that each kind takes.</summary>
internal sealed class ImportCommand
{
    private readonly Argument<string?> file = Verb.Optional(
        "FILE",
        "A file or folder, or - for stdin; without it, the proposals that wait are shown"
    );
    private readonly Option<string> agent = Verb.Choice(
        "--agent",
        "Find this agent's logs of this project; by default the newest is taken",
        AgentLogFinder.Agents
    );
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
        $"With --prompt: the most tokens in a part; by default {ExtractionPrompt.DefaultBudget}"
    );
    private readonly Option<int?> part = Verb.Number("--part", "N", "With --prompt: only this part");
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

    private Option[] ChatOptions => [ids, title, search, all, accept, reject, prompt, budget, part, from];

    private Option[] ArchiveOptions => [diff, take, withCommands];

    public static Verb Build() => new ImportCommand().BuildVerb();

    private Verb BuildVerb()
    {
        var verb = new Verb(
            "import",
            "Bring in a chat, an agent's log, instruction files, another tool's plan, or an archive",
            "spec import conversations.json --list",
            "spec import chatgpt-export.zip --search \"order service\"",
            "spec import --accept decision,constraint",
            "spec import --agent claude",
            "spec import shop.spec.zip --diff"
        );
        return verb.With([file, agent, list, .. ChatOptions, .. ArchiveOptions]).Writes(Run);
    }

    private CommandOutcome Run(CommandCall call)
    {
        var source = FindSource(call);
        if (source is not ImportSource.OwnArchive)
        {
            RefuseOptions(call, ArchiveOptions, "here: it is for an archive of spec");
        }

        return source switch
        {
            ImportSource.ChatFiles chats => ImportChats(call, chats.Files),
            ImportSource.ToolFiles toolFiles => ImportContent(call, toolFiles.Content),
            ImportSource.OwnArchive own => ImportArchive(call, own.Archive),
            _ => throw new UnreachableException(),
        };
    }

    private ImportSource FindSource(CommandCall call)
    {
        var path = call.Optional(file);
        var agentName = call.Get(agent);
        if (path is not null && agentName is not null)
        {
            throw SpecException.Usage("--agent finds the file by itself.", "Give either a file or --agent.");
        }

        if (agentName is not null)
        {
            return new ImportSource.ChatFiles(AgentLogFinder.Find(agentName, call.Store.Root, call.Context));
        }

        return path switch
        {
            null => new ImportSource.ChatFiles([]),
            "-" => SourceDetector.Detect(call.ReadStandardInput()),
            _ => SourceDetector.Detect(path, call.Context),
        };
    }

    private CommandOutcome ImportChats(CommandCall call, List<InputFile> files)
    {
        RefuseStrayChatOptions(call, hasFiles: files.Count > 0);
        var selection = new ChatSelection(call.List(ids), call.Get(title), call.Get(search), call.Get(all));
        var import = new ChatImport(call.Context, files, selection) { PrefersFirst = call.Get(agent) is not null };
        if (call.Get(list))
        {
            return call.Answer(import.List(), ImportText.PrintListing);
        }

        if (call.Get(prompt))
        {
            return AnswerWithPrompt(call, import.BuildPrompt(call.Get(budget)));
        }

        var modelAnswer = call.Get(from) is { } path ? call.ReadInput(path) : null;
        var imported = import.Store(call.List(accept), call.List(reject), modelAnswer);
        return call.Answer(imported, ImportText.PrintChats);
    }

    private CommandOutcome AnswerWithPrompt(CommandCall call, PreparedPrompt prepared)
    {
        // The notes go to stderr, so that stdout can be handed to a model as it is.
        ImportText.PrintPromptNotes(call.Terminal.ErrorPrinter, prepared);
        var parts = BudgetOptions.SelectPart(prepared.Parts, call.Get(part));
        return call.Answer(new ImportPrompt(parts), ImportText.PrintPrompt);
    }

    private CommandOutcome ImportContent(CommandCall call, ImportedContent content)
    {
        var why = $"to {content.Format} files, which are no chat; --dry-run shows what they would add";
        RefuseOptions(call, [list, .. ChatOptions], why);
        return call.Answer(ContentImport.Run(call.Store, content), ImportText.PrintFiles);
    }

    private CommandOutcome ImportArchive(CommandCall call, SpecArchive archive)
    {
        RefuseOptions(call, ChatOptions, "to an archive");
        if (call.Get(list))
        {
            return call.Answer(archive, ImportText.PrintArchive);
        }

        var import = new ArchiveImport(archive, call.All(take), call.Get(withCommands));
        var merged = import.Run(call.Context, requireProject: () => call.Store);
        return call.Answer(merged, (printer, result) => ImportText.PrintMerge(printer, result, call.Context.DryRun));
    }

    private void RefuseStrayChatOptions(CommandCall call, bool hasFiles)
    {
        if (!hasFiles)
        {
            RefuseOptions(call, [list, ids, title, search, all, prompt], "without a file or --agent");
        }

        if (call.Get(list) || call.Get(prompt))
        {
            RefuseOptions(call, [accept, reject, from], "to --list or --prompt, which store nothing");
        }

        if (!call.Get(prompt))
        {
            RefuseOptions(call, [budget, part], "without --prompt");
        }
    }

    /// <summary>Fails with "--option does not apply ..." if one of these options was given.</summary>
    private static void RefuseOptions(CommandCall call, Option[] options, string why)
    {
        if (Array.Find(options, call.IsGiven) is { } stray)
        {
            throw SpecException.Usage(
                $"{stray.Name} does not apply {why}.",
                "Leave it out; `spec import --help` says what each option is for."
            );
        }
    }
}
