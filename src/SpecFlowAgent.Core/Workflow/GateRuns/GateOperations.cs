using System.Text.Json.Nodes;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Gates.Detection;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Workflow.GateRuns;

/// <summary>Lists, adds and removes the gates in <c>config.json</c>.</summary>
internal static class GateOperations
{
    public const string HowToAdd = "Add one with `spec gates add test \"COMMAND\"`";

    public static GateListing List(ProjectStore store) => new(GateDetection.For(store.Read(), store.Context));

    public static WriteResult<GateListing> Add(ProjectStore store, GateRequest request) =>
        store.Write("spec gates add", project => StageAdd(project, store.Context, request));

    public static WriteResult<GateListing> Remove(ProjectStore store, string name) =>
        store.Write("spec gates remove", project => StageRemove(project, store.Context, name));

    /// <summary>A misspelt key in the configuration must not silently switch a gate off.</summary>
    public static void RequireValidConfig(ProjectView project)
    {
        if (project.Config.File is { } file)
        {
            JsonSchemas.RequireValid("config", file);
        }
    }

    /// <summary>A gate as <c>config.json</c> holds it, without what has its default value.</summary>
    public static JsonObject ToJson(Gate gate)
    {
        var json = new JsonObject { ["name"] = gate.Name, ["run"] = gate.Run };
        AddIfSet(json, "cwd", gate.Cwd);
        AddIfSet(json, "package", gate.Package);
        AddIfSet(json, "results", gate.Results);
        AddIfSet(json, "shell", gate.Shell?.ToName());
        if (gate.Tests is { } runsTests)
        {
            json["tests"] = runsTests;
        }

        if (gate.TimeoutSeconds != Gate.DefaultTimeoutSeconds)
        {
            json["timeout_seconds"] = gate.TimeoutSeconds;
        }

        return json;
    }

    private static void AddIfSet(JsonObject json, string key, string? value)
    {
        if (value is not null)
        {
            json[key] = value;
        }
    }

    private static GateListing StageAdd(ProjectView project, RunContext context, GateRequest request)
    {
        var name = UserInput.RequireLine(request.Name, "gate's name");
        var command = UserInput.RequireCommand(request.Run, "gate's command");
        var currentGates = GateDetection.For(project, context);
        var before = currentGates.Find(other => other.Name == name && other.Run == command) ?? new Gate(name, command);
        var gate = before with
        {
            Cwd = request.Cwd ?? before.Cwd,
            Package = request.Package is null ? before.Package : RequirePackage(project, currentGates, request.Package),
            Results = request.Results ?? before.Results,
            TimeoutSeconds = request.TimeoutSeconds ?? before.TimeoutSeconds,
        };
        WriteToConfig(project, gate, currentGates);

        var after = project.Reload();
        RequireValidConfig(after);
        return new GateListing(after.Config.Gates ?? []);
    }

    private static string RequirePackage(ProjectView project, List<Gate> gates, string asked)
    {
        var folder = PackageNames.FolderOf(project, asked);
        return PackageNames.Exists(project, folder)
            ? folder
            : throw PackageNames.Unknown(asked, PackageNames.AllFolders(project, gates));
    }

    private static void WriteToConfig(ProjectView project, Gate gate, List<Gate> currentGates)
    {
        if (project.Config.File is null)
        {
            throw SpecException.Refused(
                "not-adopted",
                "This project has no config.json yet.",
                "Run `spec init`, which adds one and changes no other file."
            );
        }

        var config = new JsonEditor(project.Files, project.ConfigPath);
        if (project.Config.Gates is null)
        {
            // Listing one gate ends the detection, so the detected ones are written down with it.
            var all = currentGates.Where(other => other.Name != gate.Name).Append(gate);
            config.Set(["gates"], new JsonArray([.. all.Select(ToJson)]));
            return;
        }

        var existing = currentGates.Find(other => other.Name == gate.Name);
        if (existing is null)
        {
            config.Append(["gates"], ToJson(gate));
        }
        else if (existing.Run == gate.Run)
        {
            UpdateSettings(config, currentGates.IndexOf(existing), existing, gate);
        }
        else
        {
            throw SpecException.Refused(
                "gate-exists",
                $"The gate '{gate.Name}' already runs {MarkdownText.InlineCode(existing.Run)}.",
                $"Choose another name, or run `spec gates remove {gate.Name}` first.",
                project.ConfigPath
            );
        }
    }

    private static void UpdateSettings(JsonEditor config, int index, Gate before, Gate after)
    {
        var settings = ToJson(after);

        // A new entry leaves the default out, but here it may be just what was asked for.
        if (after.TimeoutSeconds != before.TimeoutSeconds)
        {
            settings["timeout_seconds"] = after.TimeoutSeconds;
        }

        foreach (var (key, value) in settings)
        {
            config.Set(["gates", $"{index}", key], value);
        }
    }

    private static GateListing StageRemove(ProjectView project, RunContext context, string name)
    {
        var gate = GateDetection.For(project, context).Find(each => each.Name == name);
        if (gate is null)
        {
            throw SpecException.Usage($"There is no gate '{name}'.", "Run `spec gates list` to see the names.");
        }

        // Detected gates have to be written down before one of them can be left out.
        WriteToConfig(project, gate, GateDetection.For(project, context));
        new JsonEditor(project.Files, project.ConfigPath).Remove(["gates"], entry => entry["name"]?.String == name);
        return new GateListing(project.Reload().Config.Gates ?? []);
    }
}
