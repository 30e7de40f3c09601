using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.State;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Findings.Rules;

/// <summary>Checks <c>state.json</c> and <c>config.json</c>, without which little else can be checked.</summary>
internal static class StructureRules
{
    public static IEnumerable<Finding> Schema(FileStore files, string name)
    {
        if (files.Read(files.Root.SpecPath($"{name}.json")) is not { } text)
        {
            return name == "state"
                ?
                [
                    new(
                        "state-schema",
                        files.Root.SpecPath("state.json"),
                        1,
                        "The file is missing.",
                        "Restore it from git, or run `spec init` to start a new one."
                    ),
                ]
                : [];
        }

        if (name == "state" && ConflictMarkers.Find(text.Text) is >= 0 and var marker)
        {
            // Merging into a scratch store shows whether it can be done; if not, this throws with the disagreement.
            StateMerge.Stage(new FileStore(files.Root), text);
            return
            [
                new(
                    "merge-conflict",
                    text.Path,
                    new SourceText(text.Text).LineAt(marker),
                    "Git left conflict markers here.",
                    "Run `spec check --fix` to merge both sides."
                )
                {
                    AutoFix = store => Merge(store, text.Path),
                },
            ];
        }

        var fix = $"Correct it; `spec schema {name}` prints what is allowed.";
        return JsonSchemas
            .Violations(name, new JsonFile(text, $"{name}-schema", fix))
            .Select(error => new Finding($"{name}-schema", text.Path, error.Line, error.Message, fix));
    }

    public static IEnumerable<Finding> SeverityCodes(ProjectConfig config) =>
        from member in config.File?.Root["severity"]?.Children ?? []
        where !FindingCodes.All.ContainsKey(member.Name ?? "")
        select new Finding(
            "config-schema",
            config.File?.Path ?? "",
            config.File?.LineOf(member) ?? 1,
            $"'{member.Name}' is not a finding code.",
            $"Use one of: {string.Join(", ", FindingCodes.All.Keys)}."
        );

    private static void Merge(FileStore files, string path)
    {
        if (files.Read(path) is { } file && ConflictMarkers.Find(file.Text) >= 0)
        {
            StateMerge.Stage(files, file);
        }
    }
}
