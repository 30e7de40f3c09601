using System.CommandLine;
using System.CommandLine.Parsing;
using SpecFlowAgent.Cli.Output;
using SpecFlowAgent.Core;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Cli.Invocation;

/// <summary>One run of one command: its arguments, its project, and the one place that decides between text and JSON.</summary>
internal sealed class CommandContext(ParseResult parsed, Terminal terminal, RunContext outside)
{
    public const string DryRun = "--dry-run";

    private const string JsonFlag = "--json";
    private const string DirectoryFlag = "-C";

    public ParseResult Parsed => parsed;

    public Terminal Terminal => terminal;

    public bool WantsJson
    {
        get => field || Has(JsonFlag);
        set;
    }

    public RunContext Context =>
        field ??= outside with
        {
            Directory = Path.GetFullPath(
                parsed
                    .Tokens.SkipWhile(token => token is not { Type: TokenType.Option, Value: DirectoryFlag })
                    .ElementAtOrDefault(1)
                    ?.Value
                    is { Length: > 0 } start
                    ? start
                    : ".",
                Path.GetFullPath(outside.Directory)
            ),
            DryRun = Has(DryRun) || Has("--diff"),
            Progress = terminal.Progress,
        };

    public ProjectStore Store =>
        field ??= Directory.Exists(Context.Directory)
            ? new(Context)
            : throw SpecException.Usage("The folder given with -C does not exist.", "Check the path.");

    public static Option[] CommonOptions() =>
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

    public T? Get<T>(Option<T> option) => parsed.GetValue(option);

    public T Get<T>(Argument<T> argument) => parsed.GetRequiredValue(argument);

    public string? Optional(Argument<string?> argument) => parsed.GetValue(argument);

    public List<string> All(Option<string[]> option) => [.. parsed.GetValue(option) ?? []];

    /// <summary>Values that were repeated, separated by commas, or both.</summary>
    public List<string> List(Option<string[]> option) => Split(parsed.GetValue(option));

    public List<string> List(Argument<string[]> argument) => Split(parsed.GetValue(argument));

    /// <summary>A file named on the command line, or standard input for <c>-</c>.</summary>
    public TextFile ReadInput(string path) =>
        path == "-"
            ? TextFile.Decode("stdin", ReadStandardInput())
            : TextFile.Load(Path.GetFullPath(path, Context.Directory), path);

    public byte[] ReadStandardInput()
    {
        using var buffer = new MemoryStream();
        terminal.Input.CopyTo(buffer);
        return buffer.ToArray();
    }

    public bool IsGiven(Option option) => parsed.GetResult(option) is { Implicit: false };

    public ExitCode Show<T>(T result, Action<Printer, T> asText, bool isFine = true)
    {
        if (WantsJson)
        {
            JsonOutput.Write(terminal.Out, result);
        }
        else
        {
            asText(terminal.Printer, result);
        }

        return isFine ? ExitCode.Success : ExitCode.Refused;
    }

    /// <summary>Shows what a writing command returned, with the files it changed.</summary>
    public ExitCode Show<T>(WriteResult<T> applied, Action<Printer, T> asText, bool isFine = true)
    {
        if (WantsJson)
        {
            terminal.Out.WriteLine(JsonEditor.Format(JsonOutput.Of(applied, Context.DryRun)));
        }
        else
        {
            terminal.Printer.Diff(Context.DryRun ? UnifiedDiff.Of(applied.Changes) : "");
            asText(terminal.Printer, applied.Result);
            terminal.Printer.Lines(Context.DryRun ? ["This was a dry run: nothing was written."] : []);
        }

        return isFine ? ExitCode.Success : ExitCode.Refused;
    }

    public ExitCode Fail(SpecException error)
    {
        terminal.Progress(null);
        if (parsed.CommandResult.Command.Name == "hook")
        {
            // A fault of ours must never stop the user's agent.
            terminal.ErrorPrinter.Failure(error);
            terminal.Out.WriteLine("{}");
            return ExitCode.Success;
        }

        if (WantsJson)
        {
            terminal.Out.WriteLine(JsonEditor.Format(JsonOutput.Of(error)));
        }
        else
        {
            terminal.ErrorPrinter.Failure(error);
        }

        return error.Exit;
    }

    private static List<string> Split(string[]? values) =>
        [
            .. (values ?? []).SelectMany(value =>
                value.Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            ),
        ];

    // Read from the tokens, so that it still works when the rest of the line does not parse.
    private bool Has(string flag) =>
        parsed.Tokens.Any(token => token.Value == flag && token.Type == TokenType.Option)
        || parsed.UnmatchedTokens.Contains(flag);
}
