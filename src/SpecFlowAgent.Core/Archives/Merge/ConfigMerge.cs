using System.Text.Json.Nodes;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Workflow;
using SpecFlowAgent.Core.Workflow.GateRuns;

namespace SpecFlowAgent.Core.Archives.Merge;

/// <summary>Merges an archive's settings by key, and its gates by name and only with consent.</summary>
internal sealed class ConfigMerge(FileStore files, MergedArchive result, List<string> take)
{
    private const string GatesKey = "gates";

    private string ConfigPath => files.Root.SpecPath(MergeTarget.ConfigName);

    public void Stage(SpecArchive archive, bool takesPlan)
    {
        var editor = new JsonEditor(files, ConfigPath);
        var ours = new ProjectConfig(files.Read(ConfigPath));
        if (archive.Contents.TryGetValue(SpecArchive.SpecFolder + MergeTarget.ConfigName, out var bytes))
        {
            var theirs = new ProjectConfig(TextFile.Decode(ConfigPath, bytes));
            MergeGates(editor, ours, theirs);
            MergeSettings(editor, ours, theirs, takesPlan);
        }
        else if (takesPlan && ours.File is not null && archive.Parts.Contains(ArchiveParts.Config))
        {
            // The other project had no config.json to export, so it never had spec's receipts.
            AdoptedWork.RecordAll(new ProjectView(files));
        }
    }

    private void MergeGates(JsonEditor editor, ProjectConfig ours, ProjectConfig theirs)
    {
        var ourGates = ours.Gates ?? [];
        var theirGates = theirs.Gates ?? [];
        foreach (var gate in theirGates.Where(gate => !ourGates.Contains(gate)))
        {
            result.Commands.Add(new ArchivedCommand(ArchivedCommandKind.Gate, ConfigPath, $"{gate.Name}: {gate.Run}"));
            if (result.CommandsAdopted)
            {
                AdoptGate(editor, ourGates.Find(ourGate => ourGate.Name == gate.Name), gate);
            }
        }
    }

    private void AdoptGate(JsonEditor editor, Gate? ours, Gate theirs)
    {
        var ourJson = ours is null ? null : GateOperations.ToJson(ours);
        var theirJson = GateOperations.ToJson(theirs);
        if (AcceptOrRecordConflict($"{ConfigPath}#gates/{theirs.Name}", ourJson, theirJson))
        {
            editor.Remove([GatesKey], entry => entry["name"]?.String == theirs.Name);
            editor.Append([GatesKey], theirJson);
        }
    }

    private void MergeSettings(JsonEditor editor, ProjectConfig ours, ProjectConfig theirs, bool takesPlan)
    {
        var settings = theirs.File?.GetMembers(theirs.File.Root) ?? [];
        foreach (var setting in settings.Where(setting => setting.Name != GatesKey))
        {
            var key = setting.Name ?? "";

            // These list sessions of the archive's plan, so they come with it or not at all.
            var belongsToPlan = key is "adopted_sessions" or "adopted_ticks";
            if (!belongsToPlan)
            {
                MergeSetting(editor, key, ours.File?.Root[key]?.ToNode(), setting.ToNode());
            }
            else if (takesPlan)
            {
                editor.Set([key], setting.ToNode());
            }
        }
    }

    private void MergeSetting(JsonEditor editor, string key, JsonNode? ours, JsonNode? theirs)
    {
        if (AcceptOrRecordConflict($"{ConfigPath}#{key}", ours, theirs))
        {
            editor.Set([key], theirs);
        }
    }

    /// <returns>Whether the archive's value is to be written.</returns>
    private bool AcceptOrRecordConflict(string id, JsonNode? ours, JsonNode? theirs)
    {
        if (ours is null || JsonNode.DeepEquals(ours, theirs) || take.Contains(id))
        {
            return true;
        }

        result.Conflicts.Add(
            MergeConflict.Between(id, JsonFormatter.Format(ours, null), JsonFormatter.Format(theirs, null))
        );
        return false;
    }
}
