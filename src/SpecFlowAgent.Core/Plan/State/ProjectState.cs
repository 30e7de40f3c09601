using System.Text.Json;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Plan.State;

/// <summary><c>state.json</c>, version 2.0.</summary>
internal sealed class ProjectState
{
    public ProjectState(TextFile text)
    {
        var file = File = new JsonFile(
            text,
            "state-schema",
            "Correct that line or restore the file from git; `spec schema state` prints what is allowed."
        );
        var root = file.Object(file.Root);
        if (
            root["version"] is { Scalar: { } version } stated
            && int.TryParse(version.Split('.')[0], out var major)
            && major > 2
        )
        {
            throw SpecException.Unreadable(
                "state-schema",
                $"Version {version} is newer than this tool, which reads 2.0.",
                "Run `dotnet tool update -g SpecFlowAgent`.",
                file.Path,
                file.LineOf(stated)
            );
        }

        ProjectName = file.String(root["project_name"]) ?? "";
        Description = root["description"]?.String;
        CurrentPhase = file.Int(root["current_phase"]);
        CurrentSession = file.String(root["current_session"]) is { Length: > 0 } current
            ? SessionId.Parse(current)
                ?? throw file.Error(
                    root["current_session"] ?? root,
                    $"'{current}' is not a session id such as phase00-session01-name."
                )
            : null;
        Monorepo = file.Bool(root["monorepo"]);
        Phases = [.. file.Members(root["phases"]).Select(ReadPhase).OrderBy(phase => phase.Number)];
        Completed =
        [
            .. file.Array(root["completed_sessions"])
                .Select(entry =>
                    IdOf(entry)
                    ?? throw file.Error(entry, "A completed session must be an id, or an object with an 'id'.")
                ),
        ];
        History =
        [
            .. file.Array(root["next_session_history"])
                .Select(entry => new HistoryEntry(
                    entry["date"]?.String,
                    entry["session"]?.String,
                    EnumNames.Parse<HistoryStatus>(entry["status"]?.String)
                )),
        ];
        Packages = [.. file.Array(root["packages"]).Select(ReadPackage)];
    }

    public JsonFile File { get; }

    public string ProjectName { get; }

    public string? Description { get; }

    public int? CurrentPhase { get; }

    public SessionId? CurrentSession { get; }

    public bool? Monorepo { get; }

    public List<PhaseEntry> Phases { get; }

    public List<string> Completed { get; }

    public List<HistoryEntry> History { get; }

    public List<Package> Packages { get; }

    public static string? IdOf(JsonSpan completedEntry) =>
        (completedEntry.Kind == JsonValueKind.Object ? completedEntry["id"] : completedEntry)?.String;

    public int LineOf(string key) => File.LineOf(File.Root[key]);

    private PhaseEntry ReadPhase(JsonSpan phase) =>
        int.TryParse(phase.Name, out var number) && number >= 0
            ? new(
                number,
                phase.Name,
                File.String(File.Object(phase)["name"]) ?? "",
                File.String(phase["status"]) ?? "not_started",
                File.Int(phase["session_count"]) ?? 0,
                File.LineOf(phase)
            )
            : throw File.Error(phase, $"The phase key '{phase.Name}' is not a number.");

    private Package ReadPackage(JsonSpan package)
    {
        var path = ProjectPath.Normalize(
            File.String(package["path"]) ?? throw File.Error(package, "A package needs a 'path'.")
        );
        return new(
            File.String(package["name"]) ?? ProjectPath.NameOf(path),
            path,
            (package["stack"] ?? package["stack_hint"])?.String,
            package.ToNode()
        );
    }
}
