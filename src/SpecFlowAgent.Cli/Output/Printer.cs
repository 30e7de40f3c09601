using SpecFlowAgent.Core;
using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Cli.Output;

/// <summary>Writes text for people. Colour is added here and nowhere else, so a project's text can never bring escape codes of its own.</summary>
internal sealed class Printer(TextWriter writer, bool isColoured)
{
    public bool IsColoured => isColoured;

    public static string Safe(string text) =>
        string.Concat(text.Select(c => char.IsControl(c) && c is not ('\n' or '\t') ? '?' : c));

    public static TextStyle StyleOf(string status) =>
        status switch
        {
            "pass" or "done" or "verified" or "complete" => TextStyle.Green,
            "fail" or "error" or "stale" => TextStyle.Red,
            "warn" or "warning" or "waived" or "blocked" or "started" => TextStyle.Yellow,
            "skip" or "dropped" or "advice" or "unplanned" => TextStyle.Dim,
            _ => TextStyle.Plain,
        };

    public void Line(params StyledText[] spans) =>
        writer.WriteLine(
            string.Concat(
                    spans.Select(span =>
                        isColoured && span is { Style: not TextStyle.Plain, Text.Length: > 0 }
                            ? $"\e[{(int)span.Style}m{Safe(span.Text)}\e[0m"
                            : Safe(span.Text)
                    )
                )
                .TrimEnd(' ')
        );

    public void Lines(IEnumerable<string> lines, string indent = "", TextStyle style = TextStyle.Plain)
    {
        foreach (var line in lines.SelectMany(text => text.Split('\n')))
        {
            Line(indent, new(line, style));
        }
    }

    /// <summary>Text for a model, whose tokens have been counted: it is printed as it is, unless a terminal would obey it.</summary>
    public void Document(string text) => writer.Write(isColoured ? Safe(text) : text);

    /// <summary>A line that starts with a status in a column of its own.</summary>
    public void Status(string status, params StyledText[] rest) =>
        Line([new(status.ToUpperInvariant().PadRight(7), StyleOf(status)), .. rest]);

    public void Next(NextStep next)
    {
        Line();
        Line(
            next.Step == "done"
                ? [new("Done. ", TextStyle.Green), next.Reason]
                :
                [
                    new("Next: ", TextStyle.Bold),
                    new($"/{next.Step}", TextStyle.Cyan),
                    " in your agent, or ",
                    new(next.Command, TextStyle.Cyan),
                ]
        );
        Lines(next.Step == "done" ? [] : [next.Reason], "      ", TextStyle.Dim);
    }

    public void Diff(string diff)
    {
        foreach (var line in diff.Length == 0 ? [] : diff.TrimEnd('\n').Split('\n'))
        {
            Line(
                new StyledText(
                    line,
                    line switch
                    {
                        ['+', ..] => TextStyle.Green,
                        ['-', ..] => TextStyle.Red,
                        ['@', ..] => TextStyle.Cyan,
                        _ => TextStyle.Plain,
                    }
                )
            );
        }
    }

    public void Failure(SpecException error)
    {
        Line(new("error: ", TextStyle.Red), error.Message);
        Line(new("fix: ", TextStyle.Bold), error.Fix);
    }
}
