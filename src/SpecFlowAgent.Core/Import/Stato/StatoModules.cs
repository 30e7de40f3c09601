using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Import.Plans;
using SpecFlowAgent.Core.Memory;
using SpecFlowAgent.Core.Plan.Memory;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow.Phases;

namespace SpecFlowAgent.Core.Import.Stato;

/// <summary>
/// Puts stato's modules into our terms. They are Python classes, which are only ever read here, never run.
/// </summary>
internal static partial class StatoModules
{
    private static readonly string[] SettingFields = ["datasets", "environment", "tools"];

    /// <summary>The fields whose entries each become an item of memory or, where the kind is null, a task.</summary>
    private static readonly (string Field, string? MemoryKind)[] ItemFields =
    [
        ("notes", MemoryKinds.Fact),
        ("pending_tasks", null),
        ("tasks", null),
        ("known_issues", MemoryKinds.Concern),
        ("error_history", MemoryKinds.Avoid),
        ("reflection", MemoryKinds.Lesson),
        ("decisions", MemoryKinds.Decision),
        ("decision_log", MemoryKinds.Decision),
        ("constraints", MemoryKinds.Constraint),
    ];

    /// <param name="files">The source of each module.</param>
    /// <param name="origin">The archive or bundle that they came from.</param>
    /// <param name="skips">Where the values that are not literals are counted.</param>
    public static ImportedContent Read(IEnumerable<TextFile> files, string origin, SkipLog skips)
    {
        var content = new ImportedContent("stato");
        foreach (var file in files)
        {
            var classes = new PythonLiteralReader(file, skips).Read().Skip(1);
            foreach (var module in classes)
            {
                AddModule(content, module, origin);
            }
        }

        if (content.IsEmpty)
        {
            throw SpecException.Unreadable(
                "empty",
                $"It holds no context, memory, plan or skill. {string.Join(' ', skips.Remarks)}".Trim(),
                "Export it again.",
                origin
            );
        }

        return content with
        {
            Remarks = skips.Remarks,
        };
    }

    /// <summary>Each kind of module has fields of its own, so there is no need to know which kind this is.</summary>
    private static void AddModule(ImportedContent content, PythonScope module, string origin)
    {
        var fields = module.Values;
        var name = fields["name"]?.ToString() ?? module.Class;
        foreach (var text in EntriesOf(fields["conventions"]))
        {
            content.Conventions.Add(new Convention("From stato", $"- {MarkdownText.EscapeParagraph(text)}"));
        }

        AddItems(content.Items, fields, name);
        if (TryReadPlan(fields, name, origin) is { } plan)
        {
            content.Plans.Add(plan);
        }
    }

    private static void AddItems(List<ImportedItem> items, JsonObject fields, string moduleName)
    {
        var projectName = fields["project"]?.ToString() ?? moduleName;
        items.AddRange(ItemsAbout(projectName, MemoryKinds.Fact, fields["description"]));
        foreach (var field in SettingFields)
        {
            AddAsOneFact(items, field, fields[field]);
        }

        AddAsOneFact(items, $"{moduleName}, defaults", fields["default_params"]);
        foreach (var (field, kind) in ItemFields)
        {
            items.AddRange(EntriesOf(fields[field]).Select(text => new ImportedItem(kind, text)));
        }

        items.AddRange(ItemsAbout(moduleName, MemoryKinds.Lesson, fields["lessons_learned"]));
    }

    private static IEnumerable<ImportedItem> ItemsAbout(string subject, string kind, JsonNode? value) =>
        EntriesOf(value).Select(text => new ImportedItem(kind, $"**{subject}**: {text}"));

    private static void AddAsOneFact(List<ImportedItem> items, string label, JsonNode? value)
    {
        var entries = EntriesOf(value);
        if (entries.Count > 0)
        {
            items.Add(new ImportedItem(MemoryKinds.Fact, $"{label}: {string.Join(", ", entries)}"));
        }
    }

    private static ForeignPlan? TryReadPlan(JsonObject fields, string name, string origin)
    {
        if (fields["steps"] is not JsonArray steps)
        {
            return null;
        }

        var tasks = steps.OfType<JsonObject>().Where(step => step["action"] is not null).Select(ToTask).ToList();
        if (tasks.Count == 0)
        {
            return null;
        }

        var session = new SessionPlan(name.Replace('_', ' ')) { Objective = fields["objective"]?.ToString() };
        return new ForeignPlan(session, origin, tasks);
    }

    private static ForeignTask ToTask(JsonObject step)
    {
        var text = step["action"]?.ToString().Replace('_', ' ') ?? "";
        if (step["output"] is { } output)
        {
            text += $": {output}";
        }

        return new ForeignTask(new NewTask(text), IsDone: step["status"]?.ToString() == "complete");
    }

    /// <summary>A line for each member of a dictionary, each item of a list, or each paragraph of a text.</summary>
    private static List<string> EntriesOf(JsonNode? value)
    {
        var entries = value switch
        {
            JsonObject members => members.Select(member => $"{member.Key}: {Flatten(member.Value)}"),
            JsonArray items => items.Select(Flatten),
            _ => EntryBreak().Split(value?.ToString() ?? ""),
        };
        return [.. entries.Select(Words.CollapseWhitespace).Where(text => text.Length > 0)];
    }

    private static string Flatten(JsonNode? value) => string.Join("; ", EntriesOf(value));

    // A blank line, or the bullet of a list item.
    [GeneratedRegex(@"\n\s*\n\s*(?:- )?|(?:^|\n)\s*- ")]
    private static partial Regex EntryBreak();
}
