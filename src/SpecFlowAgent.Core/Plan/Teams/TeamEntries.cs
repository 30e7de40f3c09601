using System.Text.Json;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Plan.Teams;

/// <summary>The entries in <c>team</c>, which are not yet folded into the shared books.</summary>
internal static class TeamEntries
{
    public const string FolderName = "team";

    private const int HashLength = 10;

    /// <summary>Each after all that its writer had seen, and in the same order in every checkout.</summary>
    public static List<TeamEntry> ReadAll(FileStore files) =>
        !Exist(files)
            ? []
            :
            [
                .. PathsIn(files)
                    .Except(FoldedEntries.Read(files))
                    .OrderBy(SequenceOf)
                    .ThenBy(path => path, StringComparer.Ordinal)
                    .Select(path => Read(files, path)),
            ];

    /// <summary>
    /// Stages an entry where the books are deferred. Elsewhere the edit itself is written, and a replay has its entry.
    /// </summary>
    public static void Record(FileStore files, TeamEntry entry)
    {
        if (files.DefersBooks && !files.IsEditingBooks)
        {
            Write(files, entry);
        }
    }

    /// <summary>Makes an edit to the books, and records it where they are deferred.</summary>
    public static void Apply(FileStore files, TeamEntry entry, Action edit)
    {
        Record(files, entry);
        files.EditBooks(edit);
    }

    /// <summary>The name has the hash of the contents, so two files with one name never conflict.</summary>
    public static void Write(FileStore files, TeamEntry entry)
    {
        var json = JsonFormatter.Format(JsonSerializer.SerializeToNode(entry, TeamJsonContext.Default.TeamEntry), null);
        var sequence = PathsIn(files).Select(SequenceOf).DefaultIfEmpty().Max() + 1;
        var folded = FoldedEntries.Read(files);
        while (folded.Contains(PathOf(files, entry, sequence, json)))
        {
            sequence++;
        }

        files.Write(PathOf(files, entry, sequence, json), json + "\n");
    }

    /// <summary>Deletes entries that are folded now, and those that a branch has brought a second time.</summary>
    public static void Retire(FileStore files, List<TeamEntry> entries)
    {
        FoldedEntries.Add(files, entries.Select(entry => entry.Path));
        foreach (var path in PathsIn(files).Intersect(FoldedEntries.Read(files)))
        {
            files.Delete(path);
        }
    }

    /// <summary>The session that a file of this name completes; null for any other file.</summary>
    public static SessionId? CompletedBy(string path) =>
        ProjectPath.NameOf(path).Split('.') is [_, "completed", var id, _, "json"] ? SessionId.Parse(id) : null;

    public static bool Exist(FileStore files) => PathsIn(files).Count > 0;

    private static List<string> PathsIn(FileStore files) =>
        files
            .FilesIn(files.Root.SpecPath(FolderName))
            .FindAll(path => path.EndsWith(".json", StringComparison.Ordinal) && SequenceOf(path) > 0);

    private static string PathOf(FileStore files, TeamEntry entry, int sequence, string json)
    {
        string?[] parts = [$"{sequence:0000}", entry.Kind.ToName(), entry.Session, Hash.Sha256(json)[..HashLength]];
        return files.Root.SpecPath($"{FolderName}/{string.Join('.', parts.OfType<string>())}.json");
    }

    private static int SequenceOf(string path) =>
        int.TryParse(ProjectPath.NameOf(path).Split('.')[0], out var number) ? number : 0;

    private static TeamEntry Read(FileStore files, string path)
    {
        try
        {
            var entry = JsonSerializer.Deserialize(files.Read(path)?.Text ?? "", TeamJsonContext.Default.TeamEntry);
            return entry is not null && IsWhole(entry) ? entry with { Path = path } : throw new JsonException();
        }
        catch (JsonException)
        {
            const string Fix = "Restore the file from git. If a newer spec wrote it, update this one.";
            throw SpecException.Unreadable(
                "unreadable",
                "This is not an entry of the team's books.",
                Fix,
                path,
                line: 1
            );
        }
    }

    private static bool IsWhole(TeamEntry entry) =>
        entry.Kind switch
        {
            <= TeamEntryKind.Split => entry.SessionId is not null,
            <= TeamEntryKind.StepsDone => entry.Phase >= 0,
            TeamEntryKind.Package or TeamEntryKind.Remembered or TeamEntryKind.BacklogAdded => entry.Text is not null,
            _ => entry.Item is not null,
        };
}
