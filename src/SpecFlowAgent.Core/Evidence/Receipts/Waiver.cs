using System.Text.Json.Serialization;

namespace SpecFlowAgent.Core.Evidence.Receipts;

/// <summary>A failure that someone accepted. It holds for as long as <c>Detail</c> stays the same.</summary>
/// <param name="Name">The validation rule or the task that failed.</param>
/// <param name="Why">The reason given for accepting it.</param>
/// <param name="Detail">What failed.</param>
internal sealed record Waiver(string Name, string Why, string Detail);
