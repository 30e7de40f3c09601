using System.Text.Json.Serialization;

namespace SpecFlowAgent.Core.Toolchains.CodeMap;

/// <summary>How the map's names are cached.</summary>
[JsonSourceGenerationOptions(RespectNullableAnnotations = true, RespectRequiredConstructorParameters = true)]
[JsonSerializable(typeof(Dictionary<string, CachedNames>))]
internal sealed partial class CodeMapJsonContext : JsonSerializerContext;
