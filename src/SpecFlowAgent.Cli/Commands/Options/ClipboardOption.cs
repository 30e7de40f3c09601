using System.CommandLine;
using SpecFlowAgent.Cli.Invocation;
using SpecFlowAgent.Core.Processes;

namespace SpecFlowAgent.Cli.Commands.Options;

/// <summary><c>--copy</c>, for the commands whose text is meant to be pasted into a chat.</summary>
internal static class ClipboardOption
{
    public static Option<bool> Create() => Verb.Flag("--copy", "Put it on the clipboard");

    /// <summary>Prints the text unless it was copied, so that nothing is lost when copying fails.</summary>
    public static CommandOutcome CopyOrPrint<T>(CommandCall call, Option<bool> copy, T result, string text)
    {
        var isCopied = call.Get(copy) && TryCopy(call, text);
        return call.Answer(result, (printer, _) =>
        {
            if (!isCopied)
            {
                printer.Document(text);
            }
        });
    }

    private static bool TryCopy(CommandCall call, string text)
    {
        var messages = call.Terminal.ErrorPrinter;
        if (Clipboard.TryCopy(call.Context, text))
        {
            messages.Line("Copied to the clipboard.");
            return true;
        }

        messages.Line("No clipboard is in reach, so it is printed. On Linux, install wl-clipboard or xclip.");
        return false;
    }
}
