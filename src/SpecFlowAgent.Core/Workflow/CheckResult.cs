using System.Text.Json.Serialization;
using SpecFlowAgent.Core.Findings;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Teams;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Storage.Journaling;
using SpecFlowAgent.Core.Workflow.Merges;
using SpecFlowAgent.Core.Workflow.Teams;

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
    /// <summary>What folding a team's books did.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public List<string>? Remarks { get; init; }

    public static FindingCollector Collector(FileStore files, RunContext context) =>
        new(files, context) { MoreRules = MoreRules };

    public static CheckResult Find(ProjectStore store, bool isStrict)
    {
        var findings = Collector(store.OpenBooksToCheck(), store.Context).Run();
        findings.AddRange(TeamFold.FindStanding(store));
        return new CheckResult(Passes(findings, isStrict), findings, Fixed: null);
    }

    public static WriteResult<CheckResult> Fix(ProjectStore store, bool isStrict)
    {
        var folded = TeamFold.RunIfOnDefaultBranch(store);

        // Not store.Write, which needs a readable state.json: a conflict in that file is among the things to fix.
        var isTeam = store.OpenBooksToCheck().DefersBooks;
        var written = new Transaction(store.Root, store.Context).Run(TeamFold.Label, files =>
        {
            if (isTeam)
            {
                TeamView.Stage(files, store.Context);
            }

            return FindingFixer.FixAll(files, Collector(files, store.Context));
        });

        // Books with a conflict can be folded only now that it is mended.
        if (!isTeam)
        {
            folded = TeamFold.RunIfOnDefaultBranch(store);
        }

        List<Finding> findings = [.. written.Result.Remaining, .. folded?.Result.Findings ?? []];
        var result = new CheckResult(Passes(findings, isStrict), findings, written.Result.Fixed)
        {
            Remarks = folded?.Result.Remarks,
        };
        return new WriteResult<CheckResult>(result, [.. folded?.Changes ?? [], .. written.Changes]);
    }

    private static IEnumerable<Finding> MoreRules(ProjectView project)
    {
        // Reading them reports one that is damaged.
        if (TeamEntries.ReadAll(project.Files) is [var first, ..] && !project.Config.IsTeam)
        {
            const string Fix = "Run `spec init --team`, then `spec check --fix` on the default branch.";
            const string Message = "A team's entry is not folded, and without \"team\" nothing reads it.";
            return [new Finding(FindingCodes.BrokenLink, first.Path, Line: 1, Message, Fix)];
        }

        return MergeRepair.Findings(project);
    }

    private static bool Passes(List<Finding> findings, bool isStrict)
    {
        var failsFrom = isStrict ? Severity.Warning : Severity.Error;
        return findings.TrueForAll(finding => finding.Severity < failsFrom);
    }
}
