using System.Text.Json.Serialization;
using SpecFlowAgent.Core.Findings;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Storage.Journaling;

namespace SpecFlowAgent.Core.Workflow;

/// <summary>What <c>spec check</c> returns.</summary>
/// <param name="Ok">False if there is an error or, in a strict check, a warning.</param>
/// <param name="Findings">What was found; after a fix, what is left.</param>
/// <param name="Fixed">What <c>--fix</c> fixed; null without it.</param>
internal sealed record CheckResult(
    bool Ok,
    List<Finding> Findings,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] List<Finding>? Fixed
)
{
    public static CheckResult Find(ProjectStore store, bool isStrict)
    {
        var findings = new FindingCollector(store.OpenFiles(), store.Context).Run();
        return new CheckResult(Passes(findings, isStrict), findings, Fixed: null);
    }

    public static WriteResult<CheckResult> Fix(ProjectStore store, bool isStrict)
    {
        // Not store.Write, which needs a readable state.json: a conflict in that file is among the things to fix.
        var transaction = new Transaction(store.Root, store.Context);
        return transaction.Run("spec check --fix", files => StageFixes(files, store.Context, isStrict));
    }

    private static CheckResult StageFixes(FileStore files, RunContext context, bool isStrict)
    {
        var outcome = FindingFixer.FixAll(files, context);
        return new CheckResult(Passes(outcome.Remaining, isStrict), outcome.Remaining, outcome.Fixed);
    }

    private static bool Passes(List<Finding> findings, bool isStrict)
    {
        var failsFrom = isStrict ? Severity.Warning : Severity.Error;
        return findings.TrueForAll(finding => finding.Severity < failsFrom);
    }
}
