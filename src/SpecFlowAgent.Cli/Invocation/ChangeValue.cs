using System.Text.Json.Nodes;
using SpecFlowAgent.Cli.Output;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Cli.Invocation;

/// <summary>What an operation that writes returned, with the files that it changed or would change.</summary>
internal sealed class ChangeValue<T>(WriteResult<T> written, bool isDryRun, Action<Printer, T> print) : CommandValue
{
    public override JsonNode ToJson()
    {
        var json = JsonOutput.ToObject(written.Result);
        json["changed"] = JsonEditor.ArrayOf(written.Changes.Select(change => change.Path));
        json["dry_run"] = isDryRun;
        if (isDryRun)
        {
            json["diff"] = UnifiedDiff.Render(written.Changes);
        }

        return json;
    }

    public override void WriteText(Terminal terminal)
    {
        var printer = terminal.Printer;
        if (isDryRun)
        {
            printer.Diff(UnifiedDiff.Render(written.Changes));
        }

        print(printer, written.Result);
        if (isDryRun)
        {
            printer.Line("This was a dry run: nothing was written.");
        }
    }
}
