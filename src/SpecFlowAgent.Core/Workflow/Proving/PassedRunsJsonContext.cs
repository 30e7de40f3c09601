using System.Text.Json.Serialization;

namespace SpecFlowAgent.Core.Workflow.Proving;

/// <summary>How <see cref="PassedRuns"/> are stored.</summary>
[JsonSourceGenerationOptions(IgnoreReadOnlyProperties = true, RespectRequiredConstructorParameters = true)]
[JsonSerializable(typeof(PassedRuns))]
internal sealed partial class PassedRunsJsonContext : JsonSerializerContext;
