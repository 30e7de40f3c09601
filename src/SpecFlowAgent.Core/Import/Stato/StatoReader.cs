using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats;
using SpecFlowAgent.Core.Formats.Containers;
using SpecFlowAgent.Core.Import.Plans;
using SpecFlowAgent.Core.Memory;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Import.Stato;

/// <summary>stato's archives and bundles. Its modules are Python, which is only ever read here.</summary>
internal sealed partial class StatoReader(string origin)
{
    public const string Manifest = "manifest.toml";

    private readonly ImportedContent harvest = new("stato");
    private readonly SkipLog skips = new();

    public static bool IsBundle(InputFile file) => BundleStart().IsMatch(file.Head);

    public static bool IsManifest(InputFile file) => ManifestKey().IsMatch(file.Head);

    public ImportedContent FromArchive(ZipReader zip)
    {
        var listed = new TomlFile(zip.Member(Manifest).ReadText().Text).Strings("", "included_modules");
        zip.RequireSmallAndSafe(listed);
        return Of(listed.Select(path => zip.Member(path).ReadText()));
    }

    /// <summary>A bundle assigns each module's source to a name; a single module is read as it is.</summary>
    public ImportedContent FromBundle(TextFile bundle)
    {
        var sources = new PythonLiteralReader(bundle, skips)
            .Read()[0]
            .Values.Where(value => value.Key is "SKILLS" or "PLAN" or "MEMORY" or "CONTEXT")
            .SelectMany(value => value.Value is JsonObject skills ? skills.AsEnumerable() : [value])
            .Select(module => TextFile.New($"{bundle.Path} ({module.Key})", module.Value?.ToString().Trim() ?? ""))
            .ToList();
        return Of(sources.Count > 0 ? sources : [bundle]);
    }

    private ImportedContent Of(IEnumerable<TextFile> modules)
    {
        modules.SelectMany(module => new PythonLiteralReader(module, skips).Read().Skip(1)).ToList().ForEach(Add);
        return harvest.Conventions.Count + harvest.Items.Count + harvest.Plans.Count > 0
            ? harvest with
            {
                Remarks = skips.Remarks,
            }
            : throw SpecException.Unreadable(
                "empty",
                $"It holds no context, memory, plan or skill. {string.Join(' ', skips.Remarks)}".Trim(),
                "Export it again.",
                origin
            );
    }

    /// <summary>Each kind of module has fields of its own, so the fields say enough.</summary>
    private void Add(PythonScope module)
    {
        var (values, name) = (module.Values, module.Values["name"]?.ToString() ?? module.Class);
        harvest.Conventions.AddRange(
            Entries(values["conventions"])
                .Select(text => new Convention("From stato", $"- {MarkdownText.Paragraph(text)}"))
        );
        Remember("fact", "description", values["project"]?.ToString() ?? name);
        Array.ForEach(["datasets", "environment", "tools", "default_params"], key =>
            harvest.Items.AddRange(
                Entries(values[key]).Any()
                    ?
                    [
                        (
                            "fact",
                            $"{(key == "default_params" ? $"{name}, defaults" : key)}: {string.Join(", ", Entries(values[key]))}"
                        ),
                    ]
                    : []
            )
        );
        foreach (
            var (kind, key) in new[]
            {
                ("fact", "notes"),
                ("task", "pending_tasks"),
                ("task", "tasks"),
                ("concern", "known_issues"),
                ("avoid", "error_history"),
                ("lesson", "reflection"),
                ("decision", "decisions"),
                ("decision", "decision_log"),
                ("constraint", "constraints"),
            }
        )
        {
            Remember(kind, key, null);
        }

        Remember("lesson", "lessons_learned", name);
        if (
            values["steps"] is JsonArray steps
            && steps.OfType<JsonObject>().Where(step => step["action"] is not null).ToList() is [_, ..] actions
        )
        {
            harvest.Plans.Add(
                new(
                    new(name.Replace('_', ' ')) { Objective = values["objective"]?.ToString() },
                    origin,
                    actions.ConvertAll(step => new ForeignTask(
                        new(
                            $"{step["action"]?.ToString().Replace('_', ' ')}{(step["output"] is { } output ? $": {output}" : "")}"
                        ),
                        step["status"]?.ToString() == "complete"
                    ))
                )
            );
        }

        void Remember(string kind, string key, string? about) =>
            harvest.Items.AddRange(
                Entries(values[key]).Select(text => (kind, about is null ? text : $"**{about}**: {text}"))
            );
    }

    private static IEnumerable<string> Entries(JsonNode? value) =>
        (
            value switch
            {
                JsonObject named => named.Select(entry => $"{entry.Key}: {string.Join("; ", Entries(entry.Value))}"),
                JsonArray list => list.Select(item => string.Join("; ", Entries(item))),
                _ => EntryBreak().Split(value?.ToString() ?? ""),
            }
        )
            .Select(Words.CollapseSpace)
            .Where(text => text.Length > 0);

    [GeneratedRegex(@"\n\s*\n\s*(?:- )?|(?:^|\n)\s*- ")]
    private static partial Regex EntryBreak();

    [GeneratedRegex(
        "\\A(?>\\s|#.*|\"\"\"[\\s\\S]*?\"\"\"|(import|from) .*)*((SKILLS|PLAN|MEMORY|CONTEXT)\\s*=|class \\w+(\\(.*\\))?:)"
    )]
    private static partial Regex BundleStart();

    [GeneratedRegex(@"^included_modules\s*=", RegexOptions.Multiline)]
    private static partial Regex ManifestKey();
}
