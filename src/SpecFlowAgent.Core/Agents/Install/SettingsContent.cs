using System.Text.Json;
using SpecFlowAgent.Core.Agents.Install.Content;
using SpecFlowAgent.Core.Formats;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Agents.Install;

/// <summary>The hooks or modes that spec adds to a host's settings file.</summary>
internal static class SettingsContent
{
    private const int DefaultYamlIndent = 2;

    public static List<ContentItem> For(FileStore files, SettingsFile settings, string[] specCommand)
    {
        var template = RenderTemplate(files, settings.Template, specCommand);
        var entries = FindListEntries(settings.Path, template.Root, listPath: "");
        var usersPart = MarkedBlock.ReadOutside(files, settings.Path);
        if (IsJson(settings.Path, usersPart))
        {
            return entries;
        }

        // The user's modes are YAML, where a JSON object is a valid list item.
        var indent = new string(' ', YamlListIndent(usersPart));
        var lines = entries.Select(entry => $"{indent}- {entry.Text}\n");
        return [new ContentItem(ContentKey.ForBlock(settings.Path), string.Concat(lines))];
    }

    private static JsonFile RenderTemplate(FileStore files, string name, string[] specCommand)
    {
        // The templates use the folder in a regular expression, inside a JSON string.
        var specDirPattern = files.Root.SpecDir.Replace(".", @"\\.", StringComparison.Ordinal);
        var model = new TemplateModel { ["spec_dir"] = specDirPattern };
        var text = TemplateRenderer.Render(files, $"defaults/hosts/{name}", model);
        var spec = string.Join(' ', specCommand);
        var withCommand = text.Replace("\"spec hook ", $"\"{spec} hook ", StringComparison.Ordinal);
        return new JsonFile(TextFile.New(name, withCommand));
    }

    /// <summary>The entries of a template's outermost lists, keyed for the same lists in the settings file.</summary>
    private static List<ContentItem> FindListEntries(string settingsPath, JsonSpan span, string listPath)
    {
        var entries = new List<ContentItem>();
        foreach (var child in span.Children)
        {
            if (span.Kind == JsonValueKind.Array)
            {
                var entry = child.ToNode();
                var key = ContentKey.ForJsonEntry(settingsPath, listPath, JsonEntry.IdOf(entry) ?? "");
                entries.Add(new ContentItem(key, JsonFormatter.Format(entry, unit: null)));
            }
            else
            {
                entries.AddRange(FindListEntries(settingsPath, child, ProjectPath.Join(listPath, child.Name ?? "")));
            }
        }

        return entries;
    }

    /// <summary>A file of modes may be either JSON or YAML; a new one is written as JSON.</summary>
    private static bool IsJson(string path, string text) =>
        path.EndsWith(".json", StringComparison.Ordinal) || text.Length == 0 || text.TrimStart().StartsWith('{');

    private static int YamlListIndent(string yaml)
    {
        foreach (var line in yaml.Split('\n'))
        {
            var trimmed = line.TrimStart();
            if (trimmed.StartsWith("- ", StringComparison.Ordinal))
            {
                return line.Length - trimmed.Length;
            }
        }

        return DefaultYamlIndent;
    }
}
