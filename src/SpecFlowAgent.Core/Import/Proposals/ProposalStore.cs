using System.Text.Json;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Import.Chats;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Import.Proposals;

/// <summary>
/// The file <c>sources/proposals.json</c>. It keeps the answers too, so that nothing is proposed twice.
/// </summary>
internal sealed class ProposalStore(ProjectView project)
{
    private const string AllSelector = "all";
    private const int IdHashLength = 6;

    private readonly string path = project.Root.SpecPath($"{Transcript.Folder}/proposals.json");

    public List<Proposal> Pending => Proposals.FindAll(IsPending);

    private List<Proposal> Proposals => field ??= Load();

    /// <summary>Makes these the source's pending proposals, apart from those that were answered before.</summary>
    public void ReplacePending(string source, List<ExtractedItem> items)
    {
        Proposals.RemoveAll(proposal => proposal.Source == source && IsPending(proposal));
        var usedIds = Proposals.Select(proposal => proposal.Id).ToHashSet();
        foreach (var item in items)
        {
            var proposal = Propose(source, item);
            if (usedIds.Add(proposal.Id))
            {
                Proposals.Add(proposal);
            }
        }
    }

    /// <param name="selectors">Ids, kinds, or "all".</param>
    /// <param name="among">What a kind or "all" ranges over.</param>
    /// <param name="answer">The new status.</param>
    /// <returns>The proposals whose status changed, as they were before.</returns>
    public List<Proposal> Answer(List<string> selectors, List<Proposal> among, ProposalStatus answer)
    {
        if (selectors.Find(selector => !IsValidSelector(selector)) is { } unknown)
        {
            throw SpecException.Usage(
                $"There is no proposal '{unknown}'.",
                "Run `spec import` to see those that wait."
            );
        }

        var chosen = Proposals.FindAll(proposal => !proposal.Has(answer) && IsSelected(proposal, selectors, among));
        foreach (var proposal in chosen)
        {
            Proposals[Proposals.IndexOf(proposal)] = proposal with { StatusName = answer.ToName() };
        }

        return chosen;
    }

    public void Save()
    {
        if (!project.Files.Exists(path))
        {
            // Written only the first time, so that deleting it is how a team opts in to sharing its chats.
            project.Files.Write(project.Root.SpecPath($"{Transcript.Folder}/.gitignore"), "*\n");
        }

        var sorted = Proposals
            .OrderBy(proposal => proposal.Source, StringComparer.Ordinal)
            .ThenBy(proposal => proposal.Message)
            .ThenBy(proposal => proposal.Id, StringComparer.Ordinal)
            .ToList();
        var json = JsonSerializer.SerializeToNode(sorted, ProposalJsonContext.Default.ListProposal);
        project.Files.Write(path, JsonFormatter.Format(json) + "\n");
    }

    private static bool IsPending(Proposal proposal) => proposal.Has(ProposalStatus.Pending);

    private static Proposal Propose(string source, ExtractedItem item)
    {
        var id = "i" + Hash.Sha256($"{source} {item.Text}")[..IdHashLength];
        var status = ProposalStatus.Pending.ToName();
        return new Proposal(id, item.Kind.ToName(), item.Text, source, item.Message, item.Replaces, status);
    }

    private static bool IsSelected(Proposal proposal, List<string> selectors, List<Proposal> among)
    {
        if (selectors.Contains(proposal.Id))
        {
            return true;
        }

        var isKindSelected = selectors.Contains(AllSelector) || selectors.Contains(proposal.KindName);
        return isKindSelected && among.Contains(proposal);
    }

    private bool IsValidSelector(string selector)
    {
        var isKind = EnumNames.Parse<ProposalKind>(selector) is not null;
        return isKind || selector == AllSelector || Proposals.Exists(proposal => proposal.Id == selector);
    }

    private List<Proposal> Load()
    {
        try
        {
            var json = project.Files.Read(path)?.Text ?? "[]";
            return JsonSerializer.Deserialize(json, ProposalJsonContext.Default.ListProposal) ?? [];
        }
        catch (JsonException error)
        {
            throw SpecException.Unreadable(
                "invalid-json",
                "This is not a list of proposals.",
                "Delete the file, and import the chats again.",
                path,
                line: (int)(error.LineNumber ?? 0) + 1
            );
        }
    }
}
