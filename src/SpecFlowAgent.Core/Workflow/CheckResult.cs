using System.Text.Json.Serialization;
using SpecFlowAgent.Core.Findings;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Workflow;

/// <summary>What <c>check</c> found. After a fix, <c>Findings</c> holds what is left.</summary>
internal sealed record CheckResult(
    bool Ok,
    List<Finding> Findings,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] List<Finding>? Fixed
)
{
    public static CheckResult Find(ProjectStore store, bool isStrict) =>
        Judge(new FindingCollector(store.OpenFiles(), store.Context).Run(), null, isStrict);

    public static WriteResult<CheckResult> Fix(ProjectStore store, bool isStrict) =>
        new Transaction(store.Root, store.Context).Run("spec check --fix", files =>
        {
            var (mended, left) = FindingCollector.Fix(files, store.Context);
            return Judge(left, mended, isStrict);
        });

    private static CheckResult Judge(List<Finding> findings, List<Finding>? mended, bool isStrict) =>
        new(
            !findings.Exists(finding => finding.Severity >= (isStrict ? Severity.Warning : Severity.Error)),
            findings,
            mended
        );
}
