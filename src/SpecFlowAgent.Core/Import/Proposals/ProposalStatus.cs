using System.Text.Json.Serialization;
using SpecFlowAgent.Core.Formats.Json;

namespace SpecFlowAgent.Core.Import.Proposals;

/// <summary>The user's answer to a <see cref="Proposal"/>.</summary>
[JsonConverter(typeof(EnumNameConverter<ProposalStatus>))]
internal enum ProposalStatus
{
    Pending,
    Accepted,
    Rejected,

    /// <summary>A status in <c>proposals.json</c> that this version does not know. It counts as answered.</summary>
    Unknown,
}
