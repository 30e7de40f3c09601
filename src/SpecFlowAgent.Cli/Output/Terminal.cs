using System.Text;

namespace SpecFlowAgent.Cli.Output;

/// <summary>The three standard streams, and what they can show.</summary>
internal sealed class Terminal(TextWriter output, TextWriter error, Func<Stream> openInput)
{
    private readonly ProgressLine progressLine = new(error);

    public TextWriter Out => output;

    public TextWriter Error => error;

    public Stream Input => field ??= openInput();

    // These three are asked only when needed, since asking the console slows the start.
    public Func<bool> IsOutColoured { get; init; } = () => false;

    public Func<bool> IsErrorColoured { get; init; } = () => false;

    /// <summary>Whether stderr is a terminal, where a line can be redrawn.</summary>
    public Func<bool> CanRedraw { get; init; } = () => false;

    /// <summary>Whether a person may be at the other end of stdin.</summary>
    public Func<bool> CanAsk { get; init; } = () => false;

    /// <summary>Also told of progress, for a front end that shows it in its own way.</summary>
    public Action<string?> OnProgress { get; init; } = _ => { };

    public Printer Printer => field ??= new Printer(output, IsOutColoured());

    public Printer ErrorPrinter => field ??= new Printer(error, IsErrorColoured());

    private StreamReader Answers => field ??= new StreamReader(Input);

    public static Terminal OfProcess()
    {
        var isDumb = Environment.GetEnvironmentVariable("TERM") == "dumb";
        var wantsColour = !isDumb && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"));
        if (OperatingSystem.IsWindows() && !Console.IsOutputRedirected)
        {
            Console.OutputEncoding = Encoding.UTF8;
        }

        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        var output = new StreamWriter(Console.OpenStandardOutput(), utf8, bufferSize: 4096) { NewLine = "\n" };
        var error = new StreamWriter(Console.OpenStandardError(), utf8, bufferSize: 256)
        {
            NewLine = "\n",
            AutoFlush = true,
        };
        return new Terminal(output, error, Console.OpenStandardInput)
        {
            IsOutColoured = () =>
                wantsColour
                && !Console.IsOutputRedirected
                && WindowsConsole.TryEnableEscapeCodes(WindowsConsole.StandardOutput),
            IsErrorColoured = () => wantsColour && IsErrorATerminal(),
            CanAsk = () => !Console.IsInputRedirected,
            CanRedraw = () => !isDumb && IsErrorATerminal(),
        };
    }

    /// <summary>Shows what a long command is doing; null clears it.</summary>
    public void Progress(string? text)
    {
        OnProgress(text);
        if (text is null)
        {
            progressLine.Clear();
        }
        else if (CanRedraw())
        {
            progressLine.Draw(text);
        }
    }

    /// <summary>Puts a question to a person. Only a yes is true.</summary>
    public bool Confirm(string question)
    {
        error.Write($"{Printer.Sanitize(question)}\nHave you looked, and is it so? [y/N] ");
        return Answers.ReadLine()?.Trim().ToLowerInvariant() is "y" or "yes";
    }

    /// <summary>Says on stderr what a long command has come to.</summary>
    public void Report(string line)
    {
        Progress(null);
        ErrorPrinter.Line(line);
    }

    public void Flush()
    {
        try
        {
            output.Flush();
        }
        catch (IOException)
        {
            // The reader of a pipe has gone, as head does after its lines.
        }
    }

    private static bool IsErrorATerminal() =>
        !Console.IsErrorRedirected && WindowsConsole.TryEnableEscapeCodes(WindowsConsole.StandardError);
}
