using System.Text.Json;
using System.Text.Json.Serialization;
using SpecFlowAgent.Core.Documents;
using SpecFlowAgent.Core.Memory;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Importing;

/// <summary>Something from a chat that waits for a yes or no. <c>Status</c> is pending, accepted or rejected.</summary>
internal sealed record Proposal(
    string Id,
    string Kind,
    string Text,
    string Source,
    int Message,
    List<string> Replaces,
    string Status
);

/// <summary><c>sources/proposals.json</c>. It keeps the answers too, so that nothing is proposed twice.</summary>
internal sealed class Proposals(Project project)
{
    private const string Pending = "pending";

    private readonly string path = project.Root.Spec($"{Transcript.Folder}/proposals.json");

    public List<Proposal> Open => All.FindAll(proposal => proposal.Status == Pending);

    private List<Proposal> All => field ??= Load();

    /// <summary>Puts one extract where it belongs: a task into the backlog, the rest into memory.</summary>
    public static void Keep(Project project, Extract extract, Harvest.Tally tally)
    {
        var memory = new MemoryFiles(project.Files);
        foreach (var old in extract.Replaces.Select(project.Prose).Where(text => text != project.Prose(extract.Text)))
        {
            if (memory.Read().Find(item => item.Kind == "decision" && item.Text == old) is { } overturned)
            {
                memory.Resolve(
                    overturned,
                    MemoryOperations.TagOf(project),
                    $"Replaced by: {project.Prose(extract.Text)}"
                );
            }
        }

        tally.Keep(
            project,
            extract.Kind switch
            {
                "goal" => "fact",
                "rejected" => "avoid",
                var same => same,
            },
            extract.Kind == "goal" ? $"Goal: {extract.Text}" : extract.Text
        );
    }

    /// <summary>Makes these the source's pending proposals, apart from those that were answered before.</summary>
    public void Offer(string source, List<Extract> extracts)
    {
        All.RemoveAll(proposal => proposal.Source == source && proposal.Status == Pending);
        var answered = All.Select(proposal => proposal.Id).ToHashSet();
        All.AddRange(
            extracts
                .Select(each => new Proposal(
                    "i" + Hash.Of($"{source} {each.Text}")[..6],
                    each.Kind,
                    each.Text,
                    source,
                    each.Message,
                    each.Replaces,
                    Pending
                ))
                .Where(proposal => answered.Add(proposal.Id))
        );
    }

    /// <param name="ids">Ids, kinds, or "all".</param>
    /// <param name="among">What a kind or "all" ranges over.</param>
    /// <param name="status">The answer.</param>
    public List<Proposal> Answer(List<string> ids, List<Proposal> among, string status)
    {
        if (
            ids.Find(id =>
                id is not ("all" or "goal" or "decision" or "rejected" or "constraint" or "task" or "question")
                && !All.Exists(proposal => proposal.Id == id)
            ) is
            { } unknown
        )
        {
            throw SpecException.Usage(
                $"There is no proposal '{unknown}'.",
                "Run `spec import` to see those that wait."
            );
        }

        var chosen = All.FindAll(proposal =>
            proposal.Status != status
            && (
                ids.Contains(proposal.Id)
                || (among.Contains(proposal) && (ids.Contains("all") || ids.Contains(proposal.Kind)))
            )
        );
        chosen.ForEach(proposal => All[All.IndexOf(proposal)] = proposal with { Status = status });
        return chosen;
    }

    public void Save()
    {
        if (!project.Files.Exists(path))
        {
            // Written only the first time, so that deleting it is how a team opts in to sharing its chats.
            project.Files.Write(project.Root.Spec($"{Transcript.Folder}/.gitignore"), "*\n");
        }

        project.Files.Write(
            path,
            JsonEditor.Format(
                JsonSerializer.SerializeToNode(
                    [
                        .. All.OrderBy(proposal => proposal.Source, StringComparer.Ordinal)
                            .ThenBy(proposal => proposal.Message)
                            .ThenBy(proposal => proposal.Id, StringComparer.Ordinal),
                    ],
                    ImportJson.Default.ListProposal
                )
            ) + "\n"
        );
    }

    private List<Proposal> Load()
    {
        try
        {
            return JsonSerializer.Deserialize(project.Files.Read(path)?.Text ?? "[]", ImportJson.Default.ListProposal)
                ?? [];
        }
        catch (JsonException error)
        {
            throw SpecException.Unreadable(
                "invalid-json",
                "This is not a list of proposals.",
                "Delete the file, and import the chats again.",
                path,
                (int)(error.LineNumber ?? 0) + 1
            );
        }
    }
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true
)]
[JsonSerializable(typeof(List<Proposal>))]
internal sealed partial class ImportJson : JsonSerializerContext;
