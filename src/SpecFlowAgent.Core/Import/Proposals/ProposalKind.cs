using System.Text.Json.Serialization;
using SpecFlowAgent.Core.Formats.Json;

namespace SpecFlowAgent.Core.Import.Proposals;

/// <summary>What sort of thing a conversation settled. It decides where the item goes once it is accepted.</summary>
[JsonConverter(typeof(EnumNameConverter<ProposalKind>))]
internal enum ProposalKind
{
    Goal,
    Decision,

    /// <summary>An option that was ruled out.</summary>
    Rejected,
    Constraint,
    Task,
    Question,

    /// <summary>A kind in <c>proposals.json</c> that this version does not know.</summary>
    Unknown,
}
