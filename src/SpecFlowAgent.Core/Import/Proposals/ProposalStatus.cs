namespace SpecFlowAgent.Core.Import.Proposals;

/// <summary>The user's answer to a <see cref="Proposal"/>.</summary>
internal enum ProposalStatus
{
    Pending,
    Accepted,
    Rejected,
}
