using System.Text.Json.Serialization;
using SpecFlowAgent.Core.Evidence.Proof.Claims;

namespace SpecFlowAgent.Core.Evidence.Proof;

/// <summary>Whether the tests notice the work.</summary>
internal sealed record ProofResult
{
    public ProofVerdict Verdict => Findings.Select(finding => finding.Verdict).DefaultIfEmpty().Max();

    /// <summary>The commit that the work was compared with; null if there was none.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.Never)]
    public string? Base { get; init; }

    /// <summary>Null where that could not be told, or nothing was there to take out.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.Never)]
    public bool? Noticed { get; init; }

    /// <summary>The new and edited ones first.</summary>
    public List<string> TestsThatNoticed { get; init; } = [];

    /// <summary>The tests that fail now and failed at the base.</summary>
    public List<string> KnownFailures { get; init; } = [];

    /// <summary>Stops first.</summary>
    public List<ProofFinding> Findings { get; init; } = [];

    /// <summary>What taking the change out showed, in a sentence.</summary>
    public required string Summary { get; init; }

    /// <summary>Old tests that are rightly gone: removed with their code, or merged into others.</summary>
    public List<string> RemovedTests { get; init; } = [];

    public List<ClaimResult> Claims { get; init; } = [];

    /// <summary>By how many the count of tests may have fallen for a good reason.</summary>
    [JsonIgnore]
    public int ExcusedTestCount { get; init; }

    /// <summary>
    /// Whether the work added tests and left out no old one, so that any further skip is a new test's.
    /// </summary>
    [JsonIgnore]
    public bool MaySkipNewTests { get; init; }

    public ProofResult With(IEnumerable<ProofFinding> more) =>
        this with
        {
            Findings = [.. Findings.Concat(more).Distinct().OrderByDescending(finding => finding.Verdict)],
        };
}
