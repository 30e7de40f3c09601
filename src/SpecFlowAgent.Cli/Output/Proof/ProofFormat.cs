using System.Text.Json.Serialization;

namespace SpecFlowAgent.Cli.Output.Proof;

/// <summary>The values of <c>spec prove --format</c>.</summary>
internal enum ProofFormat
{
    Text,
    Json,
    Markdown,
    Sarif,

    [JsonStringEnumMemberName("github")]
    GitHub,
}
