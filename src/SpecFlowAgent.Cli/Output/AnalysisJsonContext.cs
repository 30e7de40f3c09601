using System.Text.Json.Serialization;
using SpecFlowAgent.Core.Workflow.Status;

namespace SpecFlowAgent.Cli.Output;

/// <summary>Apart from the rest, since merely loading all their types is a large part of a short run.</summary>
[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower)]
[JsonSerializable(typeof(ProjectAnalysis))]
internal sealed partial class AnalysisJsonContext : JsonSerializerContext;
