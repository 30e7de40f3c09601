using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Plan;

/// <summary>One task outside the phase plan. <c>Step</c> is the one it is at, or done or abandoned.</summary>
internal sealed record QuickTrack(string Name, string Title, string Step, string Folder)
{
    public const string FileName = "track.json";

    /// <summary>Null if the file names a step that does not exist.</summary>
    [System.Text.Json.Serialization.JsonIgnore]
    public QuickStage? Stage => EnumNames.Parse<QuickStage>(Step);

    public bool IsActive => Stage is not (QuickStage.Done or QuickStage.Abandoned);

    public static List<QuickTrack> All(FileStore files) =>
        [
            .. from folder in files.FoldersIn(files.Root.SpecPath("quick"))
            let text = files.Read($"{folder}/{FileName}")
            where text is not null
            let file = new JsonFile(text)
            select new QuickTrack(
                ProjectPath.NameOf(folder),
                file.String(file.Root["title"]) ?? "",
                file.String(file.Root["step"]) ?? "definition",
                folder
            ),
        ];

    /// <summary>The track as a session outside any phase, which gives it the same tasks, gates and receipts.</summary>
    public Session AsSession(FileStore files) => new(files, new($"quick-{Name}", 0, 0, "", Name), Folder);
}
