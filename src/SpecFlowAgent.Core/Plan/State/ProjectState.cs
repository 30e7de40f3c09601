using System.Text.Json;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Plan.State;

/// <summary>
/// Where the project stands, read from <c>state.json</c> (version 2.0). A bad value is an error that names its line.
/// </summary>
internal sealed class ProjectState
{
    /// <summary>The code of an error in the file.</summary>
    public const string SchemaErrorCode = "state-schema";

    private const int MaxMajorVersion = 2;

    public ProjectState(TextFile text)
    {
        File = new JsonFile(
            text,
            SchemaErrorCode,
            "Correct that line or restore the file from git; `spec schema state` prints what is allowed."
        );
        var root = File.RequireObject(File.Root);
        RejectNewerVersion(root["version"]);

        ProjectName = File.GetString(root["project_name"]) ?? "";
        Description = root["description"]?.String;
        CurrentPhase = File.GetInt(root["current_phase"]);
        CurrentSession = ReadCurrentSession(root["current_session"]);
        Monorepo = File.GetBool(root["monorepo"]);
        Phases = [.. File.GetMembers(root["phases"]).Select(ReadPhase).OrderBy(phase => phase.Number)];
        Completed = File.GetItems(root["completed_sessions"]).ConvertAll(ReadCompletedId);
        History = File.GetItems(root["next_session_history"]).ConvertAll(ReadHistoryEntry);
        Packages = File.GetItems(root["packages"]).ConvertAll(ReadPackage);
    }

    public JsonFile File { get; }

    public string ProjectName { get; }

    public string? Description { get; }

    public int? CurrentPhase { get; }

    public SessionId? CurrentSession { get; }

    /// <summary>Null while that is not known.</summary>
    public bool? Monorepo { get; }

    public List<PhaseEntry> Phases { get; }

    /// <summary>The ids of the completed sessions as written, with any repeats and any that do not parse.</summary>
    public List<string> Completed { get; }

    public List<HistoryEntry> History { get; }

    public List<Package> Packages { get; }

    /// <summary>An entry of <c>completed_sessions</c> is an id, or an object that holds one.</summary>
    public static string? IdOf(JsonSpan completedEntry)
    {
        var id = completedEntry.Kind == JsonValueKind.Object ? completedEntry["id"] : completedEntry;
        return id?.String;
    }

    /// <summary>The line of a top-level key; 1 if the file lacks it.</summary>
    public int LineOf(string key) => File.LineOf(File.Root[key]);

    private static HistoryEntry ReadHistoryEntry(JsonSpan entry)
    {
        var status = EnumNames.Parse<HistoryStatus>(entry["status"]?.String);
        return new HistoryEntry(entry["date"]?.String, entry["session"]?.String, status);
    }

    private void RejectNewerVersion(JsonSpan? value)
    {
        if (value?.Scalar is not { } version)
        {
            return;
        }

        if (int.TryParse(version.Split('.')[0], out var major) && major > MaxMajorVersion)
        {
            throw SpecException.Unreadable(
                SchemaErrorCode,
                $"Version {version} is newer than this tool, which reads 2.0.",
                "Run `dotnet tool update -g SpecFlowAgent`.",
                File.Path,
                File.LineOf(value)
            );
        }
    }

    private SessionId? ReadCurrentSession(JsonSpan? value)
    {
        var id = File.GetString(value);
        if (value is null || string.IsNullOrEmpty(id))
        {
            return null;
        }

        return SessionId.Parse(id)
            ?? throw File.ErrorAt(value, $"'{id}' is not a session id such as phase00-session01-name.");
    }

    private PhaseEntry ReadPhase(JsonSpan phase)
    {
        if (!int.TryParse(phase.Name, out var number) || number < 0)
        {
            throw File.ErrorAt(phase, $"The phase key '{phase.Name}' is not a number.");
        }

        var entry = File.RequireObject(phase);
        return new PhaseEntry(
            number,
            Key: phase.Name,
            Name: File.GetString(entry["name"]) ?? "",
            Status: File.GetString(entry["status"]) ?? "not_started",
            SessionCount: File.GetInt(entry["session_count"]) ?? 0,
            Line: File.LineOf(entry)
        );
    }

    private string ReadCompletedId(JsonSpan entry) =>
        IdOf(entry) ?? throw File.ErrorAt(entry, "A completed session must be an id, or an object with an 'id'.");

    private Package ReadPackage(JsonSpan package)
    {
        var statedPath = File.GetString(package["path"]) ?? throw File.ErrorAt(package, "A package needs a 'path'.");
        var path = ProjectPath.Normalize(statedPath);
        var name = File.GetString(package["name"]) ?? ProjectPath.NameOf(path);
        var stack = package["stack"] ?? package["stack_hint"];
        return new Package(name, path, stack?.String, package.ToNode());
    }
}
