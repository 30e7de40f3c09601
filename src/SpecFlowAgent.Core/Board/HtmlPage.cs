using System.Collections;
using System.Net;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Board;

/// <summary>Renders a built-in page as one file. Every string of the model is redacted and escaped here, so a template cannot forget to.</summary>
internal static partial class HtmlPage
{
    public static string Render(string name, TemplateModel model)
    {
        var (safe, script) = (Escape(model), EmbeddedFiles.Read($"pages/{name}.js"));
        (safe["style"], safe["script"], safe["script_hash"]) = (
            EmbeddedFiles.Read($"pages/{name}.css"),
            script,
            Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script)))
        );
        return TemplateRenderer.RenderBuiltIn($"pages/{name}.html", safe);
    }

    /// <summary>A line of Markdown as plain, code and bold pieces. Nothing else in it has any effect.</summary>
    public static List<TemplateModel> Spans(string text) =>
        [
            .. Marked()
                .Split(SecretScanner.Redact(text))
                .Select(
                    (piece, index) =>
                        index % 2 == 0
                            ? new TemplateModel { ["tag"] = "", ["text"] = piece }
                            : new TemplateModel
                            {
                                ["tag"] = piece[0] == '`' ? "code" : "b",
                                ["text"] = piece[0] == '`' ? piece[1..^1] : piece[2..^2],
                            }
                ),
        ];

    private static TemplateModel Escape(TemplateModel model)
    {
        var safe = new TemplateModel();
        model.ToList().ForEach(member => safe[member.Key] = Escape(member.Value));
        return safe;
    }

    private static object? Escape(object? value) =>
        value switch
        {
            TemplateModel model => Escape(model),
            string text => WebUtility.HtmlEncode(SecretScanner.Redact(text)),
            IEnumerable items => items.Cast<object?>().Select(Escape).ToList(),
            _ => value,
        };

    [GeneratedRegex(@"(`[^`]+`|\*\*[^*`]+\*\*)")]
    private static partial Regex Marked();
}
