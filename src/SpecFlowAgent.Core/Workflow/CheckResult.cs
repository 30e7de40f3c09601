using System.Text.Json.Serialization;
using SpecFlowAgent.Core.Checks;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Workflow;

/// <summary>What <c>check</c> found. After a fix, <c>Findings</c> holds what is left.</summary>
internal sealed record CheckResult(
    bool Ok,
    List<Finding> Findings,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] List<Finding>? Fixed
)
{
    public static CheckResult Find(Books books, bool isStrict) =>
        Judge(new Checker(books.Files(), books.World).Run(), null, isStrict);

    public static Applied<CheckResult> Fix(Books books, bool isStrict) =>
        new Transaction(books.Root, books.World).Run("spec check --fix", files =>
        {
            var (mended, left) = Checker.Fix(files, books.World);
            return Judge(left, mended, isStrict);
        });

    private static CheckResult Judge(List<Finding> findings, List<Finding>? mended, bool isStrict) =>
        new(
            !findings.Exists(finding => finding.Severity >= (isStrict ? Severity.Warning : Severity.Error)),
            findings,
            mended
        );
}
