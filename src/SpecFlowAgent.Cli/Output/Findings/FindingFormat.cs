using System.Text.Json.Serialization;

namespace SpecFlowAgent.Cli.Output.Findings;

/// <summary>The values of <c>spec check --format</c>.</summary>
internal enum FindingFormat
{
    Text,
    Json,
    Sarif,

    [JsonStringEnumMemberName("github")]
    GitHub,

    [JsonStringEnumMemberName("msbuild")]
    MSBuild,
}
