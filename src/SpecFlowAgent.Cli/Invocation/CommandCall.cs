using System.CommandLine;
using System.CommandLine.Parsing;
using SpecFlowAgent.Cli.Output;
using SpecFlowAgent.Core;
using SpecFlowAgent.Core.Formats.Containers;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Cli.Invocation;

/// <summary>One call of one command: its arguments, its terminal and its project.</summary>
internal sealed class CommandCall
{
    public const string DryRunFlag = "--dry-run";
    private const string QuickFlag = "--quick";
    private const string JsonFlag = "--json";
    private const string DirectoryFlag = "-C";

    private readonly RunContext processContext;

    private bool hasReadInput;

    public CommandCall(string[] args, Terminal terminal, RunContext context)
    {
        Arguments = args is ["help", .. var topic] ? [.. topic, "--help"] : args;
        Parsed = CommandTree.Parse(Arguments);
        Terminal = terminal;
        WantsJson = HasFlag(JsonFlag);
        processContext = context;
    }

    public string[] Arguments { get; }

    public ParseResult Parsed { get; }

    public Terminal Terminal { get; }

    public Verb Verb => (Verb)Parsed.CommandResult.Command;

    /// <summary>A command may turn this on itself, as <c>check --format json</c> does.</summary>
    public bool WantsJson { get; set; }

    /// <summary>The quick task that <c>--quick</c> names; null without it.</summary>
    public string? QuickName => ValueOf(QuickFlag);

    public bool IsDebugging => processContext.GetVariable("SPEC_DEBUG") is not null;

    /// <summary>The process's context, with <c>-C</c>, <c>--dry-run</c> and <c>--quick</c> applied.</summary>
    public RunContext Context =>
        field ??= processContext with
        {
            Directory = StartDirectory(),
            DryRun = HasFlag(DryRunFlag) || HasFlag("--diff"),
            QuickName = QuickName,
            ReportProgress = Terminal.Progress,
        };

    /// <summary>The project. Asking for it fails where there is none.</summary>
    public ProjectStore Store => field ??= OpenStore();

    public static Option[] GlobalOptions() =>
        [
            new Option<bool>(JsonFlag)
            {
                Description = "Print one JSON document",
                Recursive = true,
                Arity = ArgumentArity.Zero,
            },
            new Option<string>(DirectoryFlag)
            {
                Description = "Start in this folder",
                HelpName = "DIR",
                Recursive = true,
            },
        ];

    /// <summary>For a command that is about the session unless it is told otherwise, and for those below it.</summary>
    public static Option<string> QuickOption() =>
        new(QuickFlag)
        {
            Description = "The quick task that is meant, where other work is in progress too",
            HelpName = "NAME",
            Recursive = true,
        };

    public T? Get<T>(Option<T> option) => Parsed.GetValue(option);

    public T Get<T>(Argument<T> argument) => Parsed.GetRequiredValue(argument);

    public string? Optional(Argument<string?> argument) => Parsed.GetValue(argument);

    /// <summary>The values of a repeated option, each exactly as given.</summary>
    public List<string> All(Option<string[]> option) => [.. Parsed.GetValue(option) ?? []];

    /// <summary>Values that were repeated, separated by commas, or both.</summary>
    public List<string> List(Option<string[]> option) => SplitAtCommas(Parsed.GetValue(option));

    public List<string> List(Argument<string[]> argument) => SplitAtCommas(Parsed.GetValue(argument));

    public bool IsGiven(Option option) => Parsed.GetResult(option) is { Implicit: false };

    /// <summary>A file named on the command line, or standard input for <c>-</c>.</summary>
    public TextFile ReadInput(string path)
    {
        if (path == "-")
        {
            return ReadStandardInput().ReadText();
        }

        return TextFile.Load(Path.GetFullPath(path, Context.Directory), path);
    }

    /// <summary>Standard input, which only one of a command's arguments can have.</summary>
    public InputFile ReadStandardInput()
    {
        if (hasReadInput)
        {
            throw SpecException.Usage(
                "Standard input is named twice, and can be read only once.",
                "Save one of the two as a file."
            );
        }

        hasReadInput = true;
        return InputFile.FromPipe("stdin", Terminal.Input);
    }

    /// <summary>The outcome of an operation, with the way to print it for people.</summary>
    [System.Diagnostics.CodeAnalysis.SuppressMessage(
        "Performance",
        "CA1822",
        Justification = "It pairs with its overload."
    )]
    public CommandOutcome Answer<T>(T result, Action<Printer, T> print, bool isSuccess = true) =>
        new(ExitCodeFor(isSuccess), new ResultValue<T>(result, print));

    /// <summary>The outcome of an operation that writes, which also shows the files that it changed.</summary>
    public CommandOutcome Answer<T>(WriteResult<T> written, Action<Printer, T> print, bool isSuccess = true) =>
        new(ExitCodeFor(isSuccess), new ChangeValue<T>(written, Context.DryRun, print));

    private static ExitCode ExitCodeFor(bool isSuccess) => isSuccess ? ExitCode.Success : ExitCode.Refused;

    private static List<string> SplitAtCommas(string[]? values)
    {
        const StringSplitOptions Options = StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries;
        return [.. (values ?? []).SelectMany(value => value.Split(',', Options))];
    }

    private ProjectStore OpenStore()
    {
        if (!Directory.Exists(Context.Directory))
        {
            throw SpecException.Usage("The folder given with -C does not exist.", "Check the path.");
        }

        return new ProjectStore(Context);
    }

    private string StartDirectory()
    {
        var given = ValueOf(DirectoryFlag);
        return Path.GetFullPath(string.IsNullOrEmpty(given) ? "." : given, Path.GetFullPath(processContext.Directory));
    }

    // These two read the tokens, so that they still work when the rest of the line does not parse.
    private string? ValueOf(string option)
    {
        var fromOption = Parsed.Tokens.SkipWhile(token => token.Type != TokenType.Option || token.Value != option);
        return fromOption.ElementAtOrDefault(1)?.Value;
    }

    private bool HasFlag(string flag) =>
        Parsed.Tokens.Any(token => token.Value == flag && token.Type == TokenType.Option)
        || Parsed.UnmatchedTokens.Contains(flag);
}
