using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Evidence.Receipts;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Workflow.Validation;

/// <summary>The third step of a validation: applies the rules, and the user's waivers to those that fail.</summary>
internal static class ValidationJudge
{
    /// <param name="rules">The rules, in the order of the report.</param>
    /// <param name="facts">What they look at.</param>
    /// <param name="requested">The reason for each waiver on this command line, by name.</param>
    public static Judgement Apply(
        IEnumerable<ValidationRule> rules,
        ValidationFacts facts,
        Dictionary<string, string> requested
    )
    {
        var results = new List<RuleResult>();
        var waivers = new List<Waiver>();
        if (requested.TryGetValue(WaiverRequests.CodeChanged, out var reason))
        {
            const string Detail = "The code may change between this validation and the completion.";
            waivers.Add(new Waiver(WaiverRequests.CodeChanged, reason, Detail));
        }

        foreach (var rule in rules.Where(rule => rule.AppliesTo(facts)))
        {
            var result = rule.Evaluate(facts);
            if (result.Status != CheckStatus.Fail || !rule.IsWaivable)
            {
                results.Add(result);
            }
            else if ((FindWaiver(result, requested, facts.Log) ?? FindInherited(rule, result, facts)) is { } waiver)
            {
                waivers.Add(waiver);
                results.Add(result with { Status = CheckStatus.Waived, Fix = null });
            }
            else
            {
                var offer = $"If the user accepts it, run `spec validate --waive {rule.Name}=\"why\"`.";
                results.Add(result with { Fix = $"{result.Fix} {offer}" });
            }
        }

        var unused = requested.Keys.Except(waivers.Select(waiver => waiver.Name));
        return new Judgement(results, waivers) { Remarks = [.. unused.Select(WaiverRequests.DescribeUnused)] };
    }

    /// <summary>
    /// One that is asked for now, or one of the last validation that excused exactly the same faults.
    /// </summary>
    private static Waiver? FindWaiver(RuleResult failure, Dictionary<string, string> requested, EvidenceLog log)
    {
        var earlier = log.LastValidation?.Waivers?.Find(waiver => Excuses(waiver, failure));
        var why = requested.GetValueOrDefault(failure.Name) ?? earlier?.Why;
        if (why is null)
        {
            return null;
        }

        return new Waiver(failure.Name, why, failure.Detail)
        {
            Fingerprint = FingerprintOf(failure),
            Inherited = requested.ContainsKey(failure.Name) ? null : earlier?.Inherited,
        };
    }

    private static Waiver? FindInherited(ValidationRule rule, RuleResult failure, ValidationFacts facts)
    {
        var earlier = rule.IsWaiverInherited
            ? facts.PreviousValidation?.Waivers?.Find(waiver => Excuses(waiver, failure))
            : null;
        return earlier is null ? null : earlier with { Inherited = true };
    }

    private static bool Excuses(Waiver waiver, RuleResult failure)
    {
        if (waiver.Name != failure.Name)
        {
            return false;
        }

        // A waiver that was stored without a fingerprint has only its sentence to go by.
        if (waiver.Fingerprint is null)
        {
            return waiver.Detail == failure.Detail;
        }

        return waiver.Fingerprint == FingerprintOf(failure);
    }

    private static string FingerprintOf(RuleResult failure) =>
        Hash.Sha256(string.Join('\n', failure.Faults.Select(fault => fault.Key)))[..16];
}
