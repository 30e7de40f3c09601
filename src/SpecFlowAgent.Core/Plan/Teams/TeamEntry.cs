using System.Text.Json.Serialization;
using SpecFlowAgent.Core.Plan.Sessions;

namespace SpecFlowAgent.Core.Plan.Teams;

/// <summary>
/// One change to a team's shared books. It is a file of its own that is never edited, so that branches merge.
/// Each property says which kinds have it.
/// </summary>
internal sealed record TeamEntry(TeamEntryKind Kind)
{
    /// <summary>Where it was read from.</summary>
    [JsonIgnore]
    public string Path { get; init; } = "";

    /// <summary>Started, completed, abandoned, reopened, dropped and split.</summary>
    public string? Session { get; init; }

    /// <summary>Extended, planned and steps done.</summary>
    public int? Phase { get; init; }

    /// <summary>Started, completed and abandoned: for the history.</summary>
    public string? Date { get; init; }

    /// <summary>Started, completed and abandoned: for the history. Resolved: how.</summary>
    public string? Note { get; init; }

    /// <summary>Started, completed and abandoned: the session's one package, in a monorepo.</summary>
    public string? Package { get; init; }

    /// <summary>Started and abandoned: who did it, and where.</summary>
    public Checkout? By { get; init; }

    /// <summary>Extended and planned: the phase's. Remembered: the item's kind.</summary>
    public string? Name { get; init; }

    /// <summary>Extended: the new tracker. Package: its JSON. Remembered and backlog added: the item.</summary>
    public string? Text { get; init; }

    /// <summary>The id of the item that is switched, resolved or done.</summary>
    public string? Item { get; init; }

    /// <summary>Remembered and resolved.</summary>
    public string? Tag { get; init; }

    /// <summary>Remembered.</summary>
    public string? Topic { get; init; }

    /// <summary>Steps done.</summary>
    public List<string>? Steps { get; init; }

    [JsonIgnore]
    public SessionId? SessionId => field ??= SessionId.Parse(Session);
}
