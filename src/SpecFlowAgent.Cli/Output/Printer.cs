using SpecFlowAgent.Core;
using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Cli.Output;

internal enum Ink
{
    Plain = 0,
    Bold = 1,
    Dim = 2,
    Red = 31,
    Green = 32,
    Yellow = 33,
    Cyan = 36,
}

/// <summary>A piece of a line in one colour.</summary>
internal readonly record struct Span(string Text, Ink Ink = Ink.Plain)
{
    public static implicit operator Span(string text) => new(text);
}

/// <summary>Writes text for people. Colour is added here and nowhere else, so a project's text can never bring escape codes of its own.</summary>
internal sealed class Printer(TextWriter writer, bool isColoured)
{
    public bool IsColoured => isColoured;

    public static string Safe(string text) =>
        string.Concat(text.Select(c => char.IsControl(c) && c is not ('\n' or '\t') ? '?' : c));

    public static Ink InkOf(string status) =>
        status switch
        {
            "pass" or "done" or "verified" or "complete" => Ink.Green,
            "fail" or "error" or "stale" => Ink.Red,
            "warn" or "warning" or "waived" or "blocked" or "started" => Ink.Yellow,
            "skip" or "dropped" or "advice" or "unplanned" => Ink.Dim,
            _ => Ink.Plain,
        };

    public void Line(params Span[] spans) =>
        writer.WriteLine(
            string.Concat(
                    spans.Select(span =>
                        isColoured && span is { Ink: not Ink.Plain, Text.Length: > 0 }
                            ? $"\e[{(int)span.Ink}m{Safe(span.Text)}\e[0m"
                            : Safe(span.Text)
                    )
                )
                .TrimEnd(' ')
        );

    public void Lines(IEnumerable<string> lines, string indent = "", Ink ink = Ink.Plain)
    {
        foreach (var line in lines.SelectMany(text => text.Split('\n')))
        {
            Line(indent, new(line, ink));
        }
    }

    /// <summary>Text for a model, whose tokens have been counted: it is printed as it is, unless a terminal would obey it.</summary>
    public void Document(string text) => writer.Write(isColoured ? Safe(text) : text);

    /// <summary>A line that starts with a status in a column of its own.</summary>
    public void Status(string status, params Span[] rest) =>
        Line([new(status.ToUpperInvariant().PadRight(7), InkOf(status)), .. rest]);

    public void Next(NextStep next)
    {
        Line();
        Line(
            next.Step == "done"
                ? [new("Done. ", Ink.Green), next.Reason]
                :
                [
                    new("Next: ", Ink.Bold),
                    new($"/{next.Step}", Ink.Cyan),
                    " in your agent, or ",
                    new(next.Command, Ink.Cyan),
                ]
        );
        Lines(next.Step == "done" ? [] : [next.Reason], "      ", Ink.Dim);
    }

    public void Diff(string diff)
    {
        foreach (var line in diff.Length == 0 ? [] : diff.TrimEnd('\n').Split('\n'))
        {
            Line(
                new Span(
                    line,
                    line switch
                    {
                        ['+', ..] => Ink.Green,
                        ['-', ..] => Ink.Red,
                        ['@', ..] => Ink.Cyan,
                        _ => Ink.Plain,
                    }
                )
            );
        }
    }

    public void Failure(SpecException error)
    {
        Line(new("error: ", Ink.Red), error.Message);
        Line(new("fix: ", Ink.Bold), error.Fix);
    }
}
