using System.Text.Json.Serialization;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Plan;

/// <summary>One task outside the phase plan. <c>Step</c> is the one it is at, or done or abandoned.</summary>
internal sealed record QuickTrack(string Name, string Title, string Step, string Folder)
{
    public const string FileName = "track.json";
    public const string DefinitionFileName = "definition.md";

    /// <summary>Null if the file names a step that does not exist.</summary>
    [JsonIgnore]
    public QuickStage? Stage => EnumNames.Parse<QuickStage>(Step);

    [JsonIgnore]
    public string Path => $"{Folder}/{FileName}";

    public bool IsActive => Stage is not (QuickStage.Done or QuickStage.Abandoned);

    public static List<QuickTrack> ReadAll(FileStore files)
    {
        var folders = files.FoldersIn(files.Root.SpecPath("quick"));
        return [.. folders.Select(folder => Read(files, folder)).OfType<QuickTrack>()];
    }

    /// <summary>The track as a session outside any phase, which gives it the same tasks, gates and receipts.</summary>
    public Session AsSession(FileStore files) => new(files, SessionId.OfQuickTask(Name), Folder);

    private static QuickTrack? Read(FileStore files, string folder)
    {
        if (files.Read($"{folder}/{FileName}") is not { } text)
        {
            return null;
        }

        var file = new JsonFile(text);
        var title = file.GetString(file.Root["title"]) ?? "";
        var step = file.GetString(file.Root["step"]) ?? QuickStage.Definition.ToName();
        if (EnumNames.Parse<QuickStage>(step) is null)
        {
            var steps = string.Join(", ", Enum.GetValues<QuickStage>().Select(stage => stage.ToName()));
            var fix = $"Restore the file from git, or write one of: {steps}.";
            throw SpecException.Unreadable(
                "unreadable",
                $"'{step}' is not a step of a quick task.",
                fix,
                text.Path,
                line: 1
            );
        }

        var track = new QuickTrack(ProjectPath.NameOf(folder), title, step, folder);
        if (track.Stage == QuickStage.Definition && track.AsSession(files).IsSmallQuickTask)
        {
            return track with { Step = QuickStage.Small.ToName() };
        }

        return track;
    }
}
