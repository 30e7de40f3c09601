namespace SpecFlowAgent.Core.Import.Proposals;

/// <summary>What sort of thing a conversation settled. It decides where the item goes once it is accepted.</summary>
internal enum ProposalKind
{
    Goal,
    Decision,

    /// <summary>An option that was ruled out.</summary>
    Rejected,
    Constraint,
    Task,
    Question,
}
