using System.Collections;
using System.Net;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Board;

/// <summary>
/// Renders a built-in page as one file.
/// Every string of the model is redacted and escaped here, so a template cannot forget to.
/// </summary>
internal static partial class HtmlPage
{
    public static string Render(string name, TemplateModel model)
    {
        var escaped = EscapeModel(model);
        var script = EmbeddedFiles.Read($"pages/{name}.js");
        escaped["style"] = EmbeddedFiles.Read($"pages/{name}.css");
        escaped["script"] = script;

        // The page's content security policy lets only the script with this hash run.
        escaped["script_hash"] = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script)));
        return TemplateRenderer.RenderBuiltIn($"pages/{name}.html", escaped);
    }

    /// <summary>A line of Markdown as plain, code and bold pieces. Nothing else in it has any effect.</summary>
    public static List<TemplateModel> Spans(string text)
    {
        var spans = new List<TemplateModel>();
        var pieces = CodeOrBold().Split(SecretScanner.Redact(text));
        foreach (var (index, piece) in pieces.Index())
        {
            // Split gives the plain text and the matches in turn.
            var isPlain = index % 2 == 0;
            spans.Add(isPlain ? Span(tag: "", piece) : MarkedSpan(piece));
        }

        return spans;
    }

    private static TemplateModel MarkedSpan(string markdown)
    {
        if (markdown.StartsWith('`'))
        {
            return Span("code", markdown[1..^1]);
        }

        return Span("b", markdown[2..^2]);
    }

    private static TemplateModel Span(string tag, string text) => new() { ["tag"] = tag, ["text"] = text };

    private static TemplateModel EscapeModel(TemplateModel model)
    {
        var escaped = new TemplateModel();
        foreach (var (key, value) in model)
        {
            escaped[key] = EscapeValue(value);
        }

        return escaped;
    }

    private static object? EscapeValue(object? value) =>
        value switch
        {
            TemplateModel model => EscapeModel(model),
            string text => WebUtility.HtmlEncode(SecretScanner.Redact(text)),
            IEnumerable items => items.Cast<object?>().Select(EscapeValue).ToList(),
            _ => value,
        };

    /// <summary>Matches `code` and **bold**, with their marks.</summary>
    [GeneratedRegex(@"(`[^`]+`|\*\*[^*`]+\*\*)")]
    private static partial Regex CodeOrBold();
}
