using SpecFlowAgent.Core.Import.Chats;

namespace SpecFlowAgent.Core.Import;

/// <summary>Which conversations are meant. Each criterion that is given must hold.</summary>
internal sealed record ChatSelection(List<string> Ids, string? Title, string? Search, bool All)
{
    private const int MinIdPrefixLength = 8;

    public bool IsGiven => All || Ids.Count > 0 || Title is not null || Search is not null;

    public bool Matches(Conversation chat) => MatchesIds(chat) && MatchesTitle(chat) && MatchesSearch(chat);

    private static bool HasId(Conversation chat, string id)
    {
        var isPrefix = id.Length >= MinIdPrefixLength && chat.Id.StartsWith(id, StringComparison.Ordinal);
        return isPrefix || chat.Id == id;
    }

    private static bool Mentions(Conversation chat, string word) =>
        chat.Title.Contains(word, StringComparison.OrdinalIgnoreCase)
        || chat.Messages.Exists(message => message.Text.Contains(word, StringComparison.OrdinalIgnoreCase));

    private bool MatchesIds(Conversation chat) => Ids.Count == 0 || Ids.Exists(id => HasId(chat, id));

    private bool MatchesTitle(Conversation chat) =>
        Title is null || chat.Title.Contains(Title, StringComparison.OrdinalIgnoreCase);

    private bool MatchesSearch(Conversation chat)
    {
        var words = (Search ?? "").Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return words.All(word => Mentions(chat, word));
    }
}
