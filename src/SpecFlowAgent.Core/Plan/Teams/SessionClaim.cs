namespace SpecFlowAgent.Core.Plan.Teams;

/// <summary>That someone has a session.</summary>
/// <param name="Session">Its id.</param>
/// <param name="State">Whether it is in work, finished and not yet merged, or given back.</param>
/// <param name="By">Who has it.</param>
/// <param name="Expires">Null for work that only an entry tells of.</param>
internal sealed record SessionClaim(string Session, ClaimState State, Checkout By, DateTimeOffset? Expires)
{
    public bool HoldsAt(DateTimeOffset now) => State != ClaimState.Released && !(Expires <= now);

    public override string ToString() =>
        State == ClaimState.Done
            ? $"{Session} was completed by {By}, and is not merged here yet"
            : $"{Session} is held by {By}";
}
