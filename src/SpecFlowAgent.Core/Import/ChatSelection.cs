using SpecFlowAgent.Core.Import.Chats;

namespace SpecFlowAgent.Core.Import;

/// <summary>Which conversations are meant. Each criterion that is given must hold.</summary>
internal sealed record ChatSelection(List<string> Ids, string? Title, string? Search, bool All)
{
    public bool IsGiven => All || Ids.Count > 0 || Title is not null || Search is not null;

    public bool Picks(Conversation chat) =>
        (
            Ids.Count == 0
            || Ids.Exists(id => chat.Id == id || (id.Length >= 8 && chat.Id.StartsWith(id, StringComparison.Ordinal)))
        )
        && chat.Title.Contains(Title ?? "", StringComparison.OrdinalIgnoreCase)
        && Array.TrueForAll((Search ?? "").Split(' ', StringSplitOptions.RemoveEmptyEntries), word =>
            chat.Title.Contains(word, StringComparison.OrdinalIgnoreCase)
            || chat.Messages.Exists(message => message.Text.Contains(word, StringComparison.OrdinalIgnoreCase))
        );
}
