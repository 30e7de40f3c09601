using System.Text;
using SpecFlowAgent.Core;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Cli.Output;

/// <summary>
/// Writes text for people. Colour is added here and nowhere else, so a project's text can never bring escape codes
/// of its own.
/// </summary>
internal sealed class Printer(TextWriter writer, bool isColoured)
{
    /// <summary>Lines up with the text after the status column.</summary>
    public const string StatusIndent = "       ";

    public bool IsColoured => isColoured;

    /// <summary>The text with a question mark for each control character.</summary>
    public static string Sanitize(string text) => string.Concat(text.Select(c => IsUnsafe(c) ? '?' : c));

    /// <summary>What would be printed without colour.</summary>
    public static string Capture(Action<Printer> print)
    {
        using var text = new StringWriter { NewLine = "\n" };
        print(new Printer(text, isColoured: false));
        return text.ToString();
    }

    public void Line(params StyledText[] pieces)
    {
        var line = new StringBuilder();
        foreach (var piece in pieces)
        {
            line.Append(Render(piece));
        }

        writer.WriteLine(line.ToString().TrimEnd(' '));
    }

    /// <summary>Prints text that may hold line breaks, indenting and styling each of its lines.</summary>
    public void Lines(string text, string indent = "", TextStyle style = TextStyle.Plain)
    {
        foreach (var line in text.Split('\n'))
        {
            Line(indent, new StyledText(line, style));
        }
    }

    public void Lines(IEnumerable<string> texts, string indent = "", TextStyle style = TextStyle.Plain)
    {
        foreach (var text in texts)
        {
            Lines(text, indent, style);
        }
    }

    /// <summary>
    /// Text for a model, whose tokens have been counted: printed as it is, unless a terminal would obey it.
    /// </summary>
    public void Document(string text) => writer.Write(isColoured ? Sanitize(text) : text);

    /// <summary>A line that starts with a status in a column of its own.</summary>
    public void Status(CheckStatus status, params StyledText[] rest)
    {
        var column = status.ToName().ToUpperInvariant().PadRight(StatusIndent.Length);
        Line([new StyledText(column, StatusStyles.Of(status)), .. rest]);
    }

    public void Next(NextStep next)
    {
        Line();
        if (next.Step == WorkflowStep.Done)
        {
            Line(new("Done. ", TextStyle.Green), next.Reason);
            return;
        }

        Line(
            new("Next: ", TextStyle.Bold),
            new($"/{next.Step.ToName()}", TextStyle.Cyan),
            " in your agent, or ",
            new(next.Command, TextStyle.Cyan)
        );
        Lines(next.Reason, "      ", TextStyle.Dim);
    }

    public void Diff(string diff)
    {
        if (diff.Length == 0)
        {
            return;
        }

        foreach (var line in diff.TrimEnd('\n').Split('\n'))
        {
            var style = line switch
            {
                ['+', ..] => TextStyle.Green,
                ['-', ..] => TextStyle.Red,
                ['@', ..] => TextStyle.Cyan,
                _ => TextStyle.Plain,
            };
            Line(new StyledText(line, style));
        }
    }

    public void Failure(SpecException error)
    {
        Line(new("error: ", TextStyle.Red), error.Message);
        Line(new("fix: ", TextStyle.Bold), error.Fix);
    }

    private static bool IsUnsafe(char c) => char.IsControl(c) && c is not ('\n' or '\t');

    private string Render(StyledText piece)
    {
        var text = Sanitize(piece.Text);
        if (!isColoured || piece.Style == TextStyle.Plain || text.Length == 0)
        {
            return text;
        }

        return $"\e[{(int)piece.Style}m{text}\e[0m";
    }
}
