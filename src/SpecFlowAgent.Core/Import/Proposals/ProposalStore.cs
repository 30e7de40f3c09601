using System.Text.Json;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Import.Chats;
using SpecFlowAgent.Core.Memory;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Import.Proposals;

/// <summary><c>sources/proposals.json</c>. It keeps the answers too, so that nothing is proposed twice.</summary>
internal sealed class ProposalStore(ProjectView project)
{
    private const string Pending = "pending";

    private readonly string path = project.Root.SpecPath($"{Transcript.Folder}/proposals.json");

    public List<Proposal> Open => All.FindAll(proposal => proposal.Status == Pending);

    private List<Proposal> All => field ??= Load();

    /// <summary>Puts one extract where it belongs: a task into the backlog, the rest into memory.</summary>
    public static void Keep(ProjectView project, ExtractedItem extract, ImportedContent.Tally tally)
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
    public void Offer(string source, List<ExtractedItem> extracts)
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
            project.Files.Write(project.Root.SpecPath($"{Transcript.Folder}/.gitignore"), "*\n");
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
                    ProposalJsonContext.Default.ListProposal
                )
            ) + "\n"
        );
    }

    private List<Proposal> Load()
    {
        try
        {
            return JsonSerializer.Deserialize(
                project.Files.Read(path)?.Text ?? "[]",
                ProposalJsonContext.Default.ListProposal
            ) ?? [];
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
