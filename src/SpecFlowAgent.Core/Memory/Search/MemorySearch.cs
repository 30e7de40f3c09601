using SpecFlowAgent.Core.Plan.Memory;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Core.Memory.Search;

/// <summary>
/// The <c>spec memory</c> commands that only read. The project scope takes in the user's items too;
/// the user scope has only those, and works outside a project.
/// </summary>
internal sealed class MemorySearch(RunContext context)
{
    public const int DefaultLimit = 10;

    public MemoryListing List(string? kind, MemoryScope scope) => new(OfKind(ReadItems(scope), kind));

    public MemoryListing Get(string id)
    {
        var isUsers = MemoryItem.ScopeOf(id) == MemoryScope.User;
        var memory = isUsers ? MemoryFiles.OpenForUser(context) : OpenProjectMemory();
        return new MemoryListing([memory.Get(id)]);
    }

    /// <summary>Ranks memory, its archive, past sessions' notes and imported chats.</summary>
    public MemoryListing Search(string query, string? kind, MemoryScope scope, int limit)
    {
        var items = ReadItems(scope);
        if (scope == MemoryScope.Project)
        {
            var project = new ProjectStore(context).Read();
            items.AddRange(SearchableRecords.Read(project));
        }

        var ranked = Rank(OfKind(items, kind), UserInput.RequireLine(query, "query"));
        return new MemoryListing([.. ranked.Take(limit)]);
    }

    private static List<MemoryItem> OfKind(List<MemoryItem> items, string? kind) =>
        items.FindAll(item => kind is null || item.Kind == kind);

    /// <summary>The items that share a word with the query, best first.</summary>
    private static IEnumerable<MemoryItem> Rank(List<MemoryItem> items, string query)
    {
        var scores = TextRanking.ScoreAll(items.Select(item => item.Text), query);
        var scored = items.Zip(scores, (item, score) => (Item: item, Score: score));
        return scored.Where(hit => hit.Score > 0).OrderByDescending(hit => hit.Score).Select(hit => hit.Item);
    }

    private List<MemoryItem> ReadItems(MemoryScope scope)
    {
        var items = new List<MemoryItem>();
        if (scope == MemoryScope.Project)
        {
            items.AddRange(OpenProjectMemory().Read());
        }

        items.AddRange(MemoryFiles.OpenForUser(context).Read());
        return items;
    }

    private MemoryFiles OpenProjectMemory() => new(new ProjectStore(context).OpenBooks());
}
