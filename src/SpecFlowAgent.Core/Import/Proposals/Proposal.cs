using System.Text.Json.Serialization;
using SpecFlowAgent.Core.Formats.Json;

namespace SpecFlowAgent.Core.Import.Proposals;

/// <summary>
/// An <see cref="ExtractedItem"/> that was put to the user for a yes or no. <c>Source</c> is the path of its
/// transcript. Its kind and status are kept as the file spells them, so that saving loses no word from a newer tool.
/// </summary>
internal sealed record Proposal(
    string Id,
    [property: JsonPropertyName("kind")] string KindName,
    string Text,
    string Source,
    int Message,
    List<string> Replaces,
    [property: JsonPropertyName("status")] string StatusName
)
{
    public bool Has(ProposalStatus status) => StatusName == status.ToName();

    public ExtractedItem ToItem()
    {
        if (EnumNames.Parse<ProposalKind>(KindName) is not { } kind)
        {
            throw SpecException.Usage(
                $"The proposal {Id} has the unknown kind '{KindName}'.",
                $"Run `spec import --reject {Id}`, and keep its text with `spec memory add TEXT`."
            );
        }

        return new ExtractedItem(kind, Text, Message, Replaces);
    }
}
