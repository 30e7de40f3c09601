using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Plan;

/// <summary><c>config.json</c>. Every key is optional, and so is the file.</summary>
internal sealed class ProjectConfig
{
    public ProjectConfig(TextFile? text)
    {
        if (text is null)
        {
            return;
        }

        var file = File = new JsonFile(
            text,
            "config-schema",
            "Correct that line; `spec schema config` prints what is allowed."
        );
        var root = file.Object(file.Root);
        Gates = root["gates"] is null
            ? null
            : [.. file.Array(root["gates"]).Select(gate => ReadGate(file, file.Object(gate)))];
        AdoptedSessions = [.. file.Strings(root["adopted_sessions"])];
        AdoptedTicks = file.Members(root["adopted_ticks"]).ToDictionary(session => session.Name ?? "", file.Strings);
        Severities = file.Members(root["severity"])
            .ToDictionary(code => code.Name ?? "", code => file.String(code) ?? "");
        VersionBump = file.Bool(root["version_bump"]) ?? true;
        DotNetChecks = file.Bool(root["dotnet_checks"]) ?? true;
        AsciiSource = file.Bool(root["ascii_source"]) ?? false;
        CheckTimeoutSeconds = file.Int(root["check_timeout_seconds"]) ?? Gate.DefaultTimeoutSeconds;
        RequirementPrefixes = file.Strings(root["requirement_prefixes"]);
    }

    public JsonFile? File { get; }

    /// <summary>Null when the file does not list them, in which case they are detected.</summary>
    public List<Gate>? Gates { get; }

    public HashSet<string> AdoptedSessions { get; } = [];

    /// <summary>By session, the tasks that were already ticked when spec took it over.</summary>
    public Dictionary<string, List<string>> AdoptedTicks { get; } = [];

    public Dictionary<string, string> Severities { get; } = [];

    public bool VersionBump { get; } = true;

    /// <summary>Whether a task without a check builds or tests the .NET projects whose files it names.</summary>
    public bool DotNetChecks { get; } = true;

    public bool AsciiSource { get; }

    public int CheckTimeoutSeconds { get; } = Gate.DefaultTimeoutSeconds;

    public List<string> RequirementPrefixes { get; } = [];

    public bool WantsAscii => Severities.GetValueOrDefault("non-ascii") != "off";

    /// <summary>Whether the session dates from before spec, and so has no receipts.</summary>
    public bool IsAdopted(SessionId session) => File is null || AdoptedSessions.Contains(session.Text);

    public bool IsAdoptedTick(SessionId session, string task) =>
        IsAdopted(session) || AdoptedTicks.GetValueOrDefault(session.Text, []).Contains(task);

    private static Gate ReadGate(JsonFile file, JsonSpan gate) =>
        new(Required(file, gate, "name"), Required(file, gate, "run"))
        {
            Cwd = file.String(gate["cwd"]),
            TimeoutSeconds = file.Int(gate["timeout_seconds"]) ?? Gate.DefaultTimeoutSeconds,
            Package = file.String(gate["package"]) is { } package ? ProjectPath.Normalize(package) : null,
            Results = file.String(gate["results"]),
            Tests = file.Bool(gate["tests"]),
        };

    private static string Required(JsonFile file, JsonSpan gate, string key) =>
        file.String(gate[key]) is { } value && !string.IsNullOrWhiteSpace(value)
            ? value
            : throw file.Error(gate, $"A gate needs a '{key}'.");
}
