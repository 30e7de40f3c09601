using System.Collections;
using System.Collections.Concurrent;
using Scriban;
using Scriban.Parsing;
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

    private const int MaxLoopsInProjectTemplate = 1_000_000;
    private const int NoLengthLimit = 0;

    private static readonly ConcurrentDictionary<string, Template> BuiltInTemplates = new();

    /// <summary>Renders a built-in template such as <c>defaults/spec.md</c>, or the project's own version.</summary>
    public static string Render(FileStore files, string name, TemplateModel model)
    {
        if (files.Read(files.Root.SpecPath(name)) is not { } projectFile)
        {
            return RenderBuiltIn(name, model);
        }

        var template = Template.Parse(SourceText.ToLf(projectFile.Text));
        return RenderTemplate(template, projectFile.Path, model, isBuiltIn: false);
    }

    /// <summary>For an HTML page, where a project's own template could bring a script.</summary>
    public static string RenderBuiltIn(string name, TemplateModel model)
    {
        var template = BuiltInTemplates.GetOrAdd(name, path => Template.Parse(EmbeddedFiles.Read(path)));
        return RenderTemplate(template, name, model, isBuiltIn: true);
    }

    /// <summary>The lines that still hold a <see cref="Placeholder"/>, outside code and comments.</summary>
    public static IEnumerable<int> FindPlaceholderLines(MarkdownFile file) =>
        file.VisibleLines().Where(line => HasPlaceholder(file.Normalized, line));

    private static bool HasPlaceholder(SourceText text, int line)
    {
        // Most lines have none, and need not be searched for code spans.
        if (!text.LineSpan(line).Contains(Placeholder, StringComparison.Ordinal))
        {
            return false;
        }

        return MarkdownText.BlankOutCode(text.LineText(line)).Contains(Placeholder, StringComparison.Ordinal);
    }

    private static string RenderTemplate(Template template, string path, TemplateModel model, bool isBuiltIn)
    {
        if (template.HasErrors)
        {
            var firstError = template.Messages[0];
            throw TemplateError(path, firstError.Message, firstError.Span);
        }

        var context = new TemplateContext
        {
            StrictVariables = true,
            NewLine = "\n",
            AutoIndent = false,
            LoopLimit = isBuiltIn ? int.MaxValue : MaxLoopsInProjectTemplate,
            LimitToString = isBuiltIn ? NoLengthLimit : TextFile.MaxBytes,
        };
        context.PushGlobal(ToScriptObject(model));
        try
        {
            return template.Render(context).TrimEnd('\n') + "\n";
        }
        catch (ScriptRuntimeException error)
        {
            throw TemplateError(path, error.OriginalMessage, error.Span);
        }
    }

    private static SpecException TemplateError(string path, string message, SourceSpan span) =>
        SpecException.Unreadable(
            "template",
            message,
            "Correct the template, or delete it to use the built-in one.",
            path,
            line: span.Start.Line + 1
        );

    private static ScriptObject ToScriptObject(TemplateModel model)
    {
        var result = new ScriptObject();
        foreach (var (key, value) in model)
        {
            result.SetValue(key, ToScriptValue(value), readOnly: false);
        }

        return result;
    }

    private static object? ToScriptValue(object? value) =>
        value switch
        {
            TemplateModel model => ToScriptObject(model),
            string => value,
            IEnumerable items => new ScriptArray(items.Cast<object?>().Select(ToScriptValue)),
            _ => value,
        };
}
