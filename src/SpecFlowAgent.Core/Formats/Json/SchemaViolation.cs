namespace SpecFlowAgent.Core.Formats.Json;

/// <summary>One place where a JSON file breaks its schema.</summary>
internal sealed record SchemaViolation(int Line, string Message, bool IsMissingKey);
