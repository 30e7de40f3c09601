using System.Collections;
using System.Collections.Concurrent;
using Scriban;
using Scriban.Runtime;
using Scriban.Syntax;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Formats;

/// <summary>Renders the Scriban templates. A user's text is only ever a value, never part of a template.</summary>
internal static class TemplateRenderer
{
    /// <summary>Marks what the agent still has to write in a scaffold.</summary>
    public const string Placeholder = "[FILL:";

    private static readonly ConcurrentDictionary<string, Template> BuiltIn = new();

    /// <summary>Renders a built-in template such as <c>defaults/spec.md</c>, or the project's file of the same path.</summary>
    public static string Render(FileStore files, string name, TemplateModel model) =>
        Render(files.Read(files.Root.SpecPath(name)), name, model);

    /// <summary>For a page, where a project's own template could bring a script.</summary>
    public static string RenderBuiltIn(string name, TemplateModel model) => Render((TextFile?)null, name, model);

    private static string Render(TextFile? own, string name, TemplateModel model)
    {
        var template = own is null
            ? BuiltIn.GetOrAdd(name, key => Template.Parse(EmbeddedFiles.Read(key)))
            : Template.Parse(SourceText.WithLf(own.Text));
        if (template.HasErrors)
        {
            throw Broken(template.Messages[0].Message, template.Messages[0].Span.Start.Line);
        }

        var context = new TemplateContext
        {
            StrictVariables = true,
            NewLine = "\n",
            AutoIndent = false,
            LoopLimit = own is null ? int.MaxValue : 1_000_000,
            LimitToString = own is null ? 0 : TextFile.MaxBytes,
        };
        context.PushGlobal(Convert(model));
        try
        {
            return template.Render(context).TrimEnd('\n') + "\n";
        }
        catch (ScriptRuntimeException error)
        {
            throw Broken(error.OriginalMessage, error.Span.Start.Line);
        }

        SpecException Broken(string message, int line) =>
            SpecException.Unreadable(
                "template",
                message,
                "Correct the template, or delete it to use the built-in one.",
                own?.Path ?? name,
                line + 1
            );
    }

    public static IEnumerable<int> PlaceholderLines(MarkdownFile file) =>
        file.VisibleLines()
            .Where(line =>
                file.View.Span(line).Contains(Placeholder, StringComparison.Ordinal)
                && MarkdownText.WithoutCode(file.View.Line(line)).Contains(Placeholder, StringComparison.Ordinal)
            );

    private static ScriptObject Convert(TemplateModel model)
    {
        var result = new ScriptObject();
        foreach (var (key, value) in model)
        {
            result.SetValue(key, Convert(value), readOnly: false);
        }

        return result;
    }

    private static object? Convert(object? value) =>
        value switch
        {
            TemplateModel model => Convert(model),
            string => value,
            IEnumerable items => new ScriptArray(items.Cast<object?>().Select(Convert)),
            _ => value,
        };
}
