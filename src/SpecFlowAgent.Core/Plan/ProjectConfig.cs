using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Teams;
using SpecFlowAgent.Core.Processes;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Plan;

/// <summary>The project's settings, read from <c>config.json</c>. Every key is optional, and so is the file.</summary>
internal sealed class ProjectConfig
{
    /// <summary>The code of an error in the file.</summary>
    public const string SchemaErrorCode = "config-schema";

    /// <summary>The finding code that, when turned off, also lets spec itself write text that is not ASCII.</summary>
    public const string NonAsciiCode = "non-ascii";

    /// <summary>The value in <see cref="Severities"/> that turns a finding off.</summary>
    public const string SeverityOff = "off";

    public ProjectConfig(TextFile? text)
    {
        if (text is null)
        {
            return;
        }

        File = new JsonFile(text, SchemaErrorCode, "Correct that line; `spec schema config` prints what is allowed.");
        var root = File.RequireObject(File.Root);
        Gates = ReadGates(File, root["gates"]);
        AdoptedSessions = [.. File.GetStrings(root["adopted_sessions"])];
        AdoptedTicks = ReadAdoptedTicks(File, root["adopted_ticks"]);
        Severities = ReadSeverities(File, root["severity"]);
        VersionBump = File.GetBool(root["version_bump"]) ?? true;
        DotNetChecks = File.GetBool(root["dotnet_checks"]) ?? true;
        SecurityReview = File.GetBool(root["security_review"]) ?? false;
        IsTeam = File.GetBool(root["team"]) ?? false;
        Team = TeamSettings.Read(File);
        AsciiSource = File.GetBool(root["ascii_source"]) ?? false;
        CheckTimeoutSeconds = File.GetInt(root["check_timeout_seconds"]) ?? Gate.DefaultTimeoutSeconds;
        RequirementPrefixes = File.GetStrings(root["requirement_prefixes"]);
        Proof = EnumNames.Parse<ProofMode>(File.GetString(root["proof"]));
    }

    /// <summary>Null if the project has no <c>config.json</c>.</summary>
    public JsonFile? File { get; }

    /// <summary>Null when the file does not list them, in which case they are detected.</summary>
    public List<Gate>? Gates { get; }

    public HashSet<string> AdoptedSessions { get; } = [];

    /// <summary>By session, the tasks that were already ticked when spec took it over.</summary>
    public Dictionary<string, List<string>> AdoptedTicks { get; } = [];

    /// <summary>By finding code, the severity that the project gives it, as written.</summary>
    public Dictionary<string, string> Severities { get; } = [];

    public bool VersionBump { get; } = true;

    /// <summary>Whether a task without a check builds or tests the .NET projects whose files it names.</summary>
    public bool DotNetChecks { get; } = true;

    /// <summary>Whether a session needs its <c>security-compliance.md</c> to complete.</summary>
    public bool SecurityReview { get; }

    /// <summary>Whether branches leave the shared books to be folded on the default branch.</summary>
    public bool IsTeam { get; }

    public TeamSettings Team { get; } = new();

    public bool AsciiSource { get; }

    public int CheckTimeoutSeconds { get; } = Gate.DefaultTimeoutSeconds;

    /// <summary>What requirement ids may start with, besides the built-in prefixes such as FR.</summary>
    public List<string> RequirementPrefixes { get; } = [];

    /// <summary>Null if the file does not say, which is as <see cref="ProofMode.Off"/>.</summary>
    public ProofMode? Proof { get; }

    public bool IsProofOn => Proof > ProofMode.Off;

    /// <summary>As a validation's receipt has it: null where it is off.</summary>
    public ProofMode? ProofIfOn => IsProofOn ? Proof : null;

    public bool WantsAscii => Severities.GetValueOrDefault(NonAsciiCode) != SeverityOff;

    /// <summary>Whether the session dates from before spec, and so has no receipts.</summary>
    public bool IsAdopted(SessionId session) => File is null || AdoptedSessions.Contains(session.Text);

    public bool IsAdoptedTick(SessionId session, string task) =>
        IsAdopted(session) || AdoptedTicks.GetValueOrDefault(session.Text, []).Contains(task);

    private static Dictionary<string, List<string>> ReadAdoptedTicks(JsonFile file, JsonSpan? ticks) =>
        file.GetMembers(ticks).ToDictionary(session => session.Name ?? "", file.GetStrings);

    private static Dictionary<string, string> ReadSeverities(JsonFile file, JsonSpan? severities) =>
        file.GetMembers(severities).ToDictionary(code => code.Name ?? "", code => file.GetString(code) ?? "");

    private static List<Gate>? ReadGates(JsonFile file, JsonSpan? gates)
    {
        if (gates is null)
        {
            return null;
        }

        return file.GetItems(gates).ConvertAll(gate => ReadGate(file, file.RequireObject(gate)));
    }

    private static Gate ReadGate(JsonFile file, JsonSpan gate)
    {
        var name = ReadRequiredText(file, gate, "name");
        var command = ReadRequiredText(file, gate, "run");
        return new Gate(name, command)
        {
            Cwd = file.GetString(gate["cwd"]),
            TimeoutSeconds = file.GetInt(gate["timeout_seconds"]) ?? Gate.DefaultTimeoutSeconds,
            Package = ReadPath(file, gate["package"]),
            Results = file.GetString(gate["results"]),
            Tests = file.GetBool(gate["tests"]),
            Shell = EnumNames.Parse<ShellKind>(file.GetString(gate["shell"]) ?? ""),
        };
    }

    private static string ReadRequiredText(JsonFile file, JsonSpan gate, string key)
    {
        var value = file.GetString(gate[key]);
        if (string.IsNullOrWhiteSpace(value))
        {
            throw file.ErrorAt(gate, $"A gate needs a '{key}'.");
        }

        return value;
    }

    private static string? ReadPath(JsonFile file, JsonSpan? value) =>
        file.GetString(value) is { } path ? ProjectPath.Normalize(path) : null;
}
