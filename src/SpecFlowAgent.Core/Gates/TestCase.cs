using System.Text.Json.Serialization;

namespace SpecFlowAgent.Core.Gates;

/// <summary>One test as its runner reported it. <c>Message</c> says why it failed.</summary>
internal sealed record TestCase(string Name, TestOutcome Outcome, string Message = "")
{
    /// <summary>Whether it stands for the tests inside it, as a suite of <c>node --test</c> does.</summary>
    [JsonIgnore]
    public bool IsGroup { get; init; }
}
