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
    public const string Name = "config.json";

    public void Stage(SpecArchive archive, bool takesPlan)
    {
        var path = files.Root.SpecPath(Name);
        var (editor, ours) = (new JsonEditor(files, path), new ProjectConfig(files.Read(path)));
        if (archive.Contents.GetValueOrDefault(SpecArchive.SpecFolder + Name) is not { } bytes)
        {
            if (takesPlan && ours.File is not null && archive.Parts.Contains("config"))
            {
                // The other project never had spec's receipts.
                Adoption.Record(new(files));
            }

            return;
        }

        var theirs = new ProjectConfig(TextFile.Decode(path, bytes));
        var gates = (theirs.Gates ?? []).FindAll(gate => ours.Gates?.Contains(gate) != true);
        result.Commands.AddRange(gates.Select(gate => new ArchivedCommand("gate", path, $"{gate.Name}: {gate.Run}")));
        foreach (var gate in result.CommandsAdopted ? gates : [])
        {
            if (
                Settles(
                    $"{path}#gates/{gate.Name}",
                    ours.Gates?.Find(own => own.Name == gate.Name) is { } own ? GateOperations.ToJson(own) : null,
                    GateOperations.ToJson(gate)
                )
            )
            {
                editor.Remove(["gates"], old => old["name"]?.String == gate.Name);
                editor.Append(["gates"], GateOperations.ToJson(gate));
            }
        }

        foreach (var member in theirs.File?.Members(theirs.File.Root).Where(member => member.Name != "gates") ?? [])
        {
            if (
                member.Name is "adopted_sessions" or "adopted_ticks"
                    ? takesPlan
                    : Settles($"{path}#{member.Name}", ours.File?.Root[member.Name ?? ""]?.ToNode(), member.ToNode())
            )
            {
                editor.Set([member.Name ?? ""], member.ToNode());
            }
        }
    }

    /// <summary>Whether the archive's value of a setting is to be written.</summary>
    private bool Settles(string id, JsonNode? ours, JsonNode? theirs)
    {
        var isConflict = ours is not null && !JsonNode.DeepEquals(ours, theirs) && !take.Contains(id);
        result.Conflicts.AddRange(
            isConflict ? [new(id, $"-{JsonEditor.Format(ours, null)}\n+{JsonEditor.Format(theirs, null)}\n")] : []
        );
        return !isConflict;
    }
}
