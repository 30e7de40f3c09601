using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.State;
using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Findings.Rules;

/// <summary>Checks <c>state.json</c> and <c>config.json</c>, without which little else can be checked.</summary>
internal static class StructureRules
{
    public static IEnumerable<Finding> CheckState(FileStore files, RunContext context)
    {
        var path = files.Root.SpecPath("state.json");
        if (files.Read(path) is not { } text)
        {
            var hint = "Restore it from git, or run `spec init` to start a new one.";
            return [new Finding(FindingCodes.StateSchema, path, Line: 1, "The file is missing.", hint)];
        }

        var markerOffset = ConflictMarkers.IndexOfFirst(text.Text);
        if (markerOffset >= 0)
        {
            var ancestor = new Git(files.Root, context).TryReadAncestorOfConflict(path);
            return [MergeableConflict(files.Root, text, markerOffset, ancestor)];
        }

        return CheckSchema(text, schemaName: "state", FindingCodes.StateSchema);
    }

    public static IEnumerable<Finding> CheckConfig(FileStore files)
    {
        if (files.Read(files.Root.SpecPath("config.json")) is not { } text)
        {
            return [];
        }

        return CheckSchema(text, schemaName: "config", FindingCodes.ConfigSchema);
    }

    /// <summary>Every key under <c>severity</c> must be a finding code.</summary>
    public static IEnumerable<Finding> CheckSeverityCodes(ProjectConfig config)
    {
        if (config.File is not { } file || file.Root["severity"] is not { } severities)
        {
            yield break;
        }

        foreach (var member in severities.Children)
        {
            if (!FindingCodes.All.ContainsKey(member.Name ?? ""))
            {
                yield return new Finding(
                    FindingCodes.ConfigSchema,
                    file.Path,
                    file.LineOf(member),
                    $"'{member.Name}' is not a finding code.",
                    $"Use one of: {string.Join(", ", FindingCodes.All.Keys)}."
                );
            }
        }
    }

    private static IEnumerable<Finding> CheckSchema(TextFile text, string schemaName, string code)
    {
        var hint = $"Correct it; `spec schema {schemaName}` prints what is allowed.";
        var file = new JsonFile(text, code, hint);
        foreach (var violation in JsonSchemas.FindViolations(schemaName, file))
        {
            // Missing keys all land on the line of their object, and each must be reported.
            yield return new Finding(code, text.Path, violation.Line, violation.Message, hint)
            {
                IsAboutWholeFile = !violation.IsMissingKey,
            };
        }
    }

    private static Finding MergeableConflict(ProjectRoot root, TextFile state, int markerOffset, string? ancestor)
    {
        // Merging into a scratch store shows whether it can be done; if not, this throws with the disagreement.
        StateMerge.Stage(new FileStore(root), state, ancestor);
        return new Finding(
            FindingCodes.MergeConflict,
            state.Path,
            new SourceText(state.Text).LineNumberAt(markerOffset),
            "Git left conflict markers here.",
            "Run `spec check --fix` to merge both sides."
        )
        {
            AutoFix = files => MergeState(files, state.Path, ancestor),
        };
    }

    private static void MergeState(FileStore files, string path, string? ancestor)
    {
        if (files.Read(path) is { } file && ConflictMarkers.IndexOfFirst(file.Text) >= 0)
        {
            StateMerge.Stage(files, file, ancestor);
        }
    }
}
