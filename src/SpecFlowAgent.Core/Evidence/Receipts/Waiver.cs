using System.Text.Json.Serialization;

namespace SpecFlowAgent.Core.Evidence.Receipts;

/// <summary>A failure that the user accepted.</summary>
/// <param name="Name">The validation rule, or the id of the task that was ticked in spite of it.</param>
/// <param name="Why">The user's reason.</param>
/// <param name="Detail">What failed, for people.</param>
internal sealed record Waiver(string Name, string Why, string Detail)
{
    /// <summary>
    /// A hash of what the rule found. The waiver holds in later validations for as long as this stays the same.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Fingerprint { get; init; }

    /// <summary>Set if it was given for earlier work, and holds on.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public bool? Inherited { get; init; }
}
