using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Evidence.Receipts;
using SpecFlowAgent.Core.Evidence.Tracing;
using SpecFlowAgent.Core.Gates;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.State;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow.GateRuns;
using SpecFlowAgent.Core.Workflow.Tasks;

namespace SpecFlowAgent.Core.Workflow.Validation;

/// <summary>Runs a session's checks and gates without the lock, then records the verdict in one transaction.</summary>
internal sealed class SessionValidator
{
    public const string CodeChanged = "code-changed";

    /// <summary>Set for the agent of an unattended run.</summary>
    public const string NoWaiversVariable = "SPEC_NO_WAIVERS";

    public static readonly string[] Waivable =
    [
        "no-gates",
        "no-tests",
        "test-count",
        "gate-changed",
        "task-deleted",
        "check-changed",
        "source-ascii",
        CodeChanged,
        "no-receipt",
    ];

    private readonly ProjectStore store;
    private readonly Session session;
    private readonly TaskList list;
    private readonly TaskVerifier verifier;
    private readonly List<Gate> gates;
    private readonly List<TaskVerification> handTicks;
    private readonly List<GateRun> runs;

    private SessionValidator(ProjectStore store, ProjectView project)
    {
        this.store = store;
        session = Lookup.ActiveWork(project);
        GateOperations.RequireValidConfig(project);
        list = Lookup.Tasks(session);
        verifier = new(store, project, session);
        gates = GateOperations.ForSession(project, store.Context, session);
        var log = new EvidenceLog(session);
        // A tick from before adoption is left alone, unless someone has since given it a check.
        handTicks =
        [
            .. list
                .Tasks.Where(task =>
                    task.IsDone
                    && !log.Proves(task)
                    && (task.Checks.Count > 0 || !project.Config.IsAdoptedTick(session.Id, task.Id))
                )
                .Select(verifier.Verify),
        ];
        runs = gates.ConvertAll(gate => new GateRunner(store.Root, store.Context).Run(gate));
    }

    public static string TreeName(SessionId session) => $"sessions/{session}/validated.json";

    /// <param name="store">The project.</param>
    /// <param name="waivers">Each of the form NAME=WHY.</param>
    public static WriteResult<ValidationResult> Run(ProjectStore store, List<string> waivers)
    {
        var asked = waivers
            .Select(ParseWaiver)
            .DistinctBy(waiver => waiver.Name)
            .ToDictionary(waiver => waiver.Name, waiver => waiver.Why);
        RequireMayWaive(store.Context, asked.Count > 0);
        var validation = new SessionValidator(store, store.Read());
        // Hashed after the gates, which may format or generate files, and before the lock.
        var hashes = validation.verifier.Changes.Hashes;
        return store.Write("spec validate", project => validation.Record(project, asked, hashes));
    }

    public static void RequireMayWaive(RunContext context, bool isWaiving)
    {
        if (isWaiving && context.GetVariable(NoWaiversVariable) is { Length: > 0 })
        {
            throw SpecException.Refused(
                "waiver-refused",
                "Only the user can waive a check, and this run is unattended.",
                "Mend the cause, or leave it to a person with `spec task block ID --why \"...\"`."
            );
        }
    }

    private static (string Name, string Why) ParseWaiver(string text) =>
        text.Split('=', 2) switch
        {
            [var name, var why] when Waivable.Contains(name) => (
                name,
                SecretScanner.Redact(UserInput.RequireLine(why, "reason for the waiver"))
            ),
            _ => throw SpecException.Usage(
                $"'{text}' is not a waiver. A failing gate or an open task cannot be waived here.",
                $"Write --waive NAME=WHY, where NAME is one of: {string.Join(", ", Waivable)}. For one task's check, run `spec task done ID --waive WHY`."
            ),
        };

    private ValidationResult Record(
        ProjectView project,
        Dictionary<string, string> asked,
        Dictionary<string, string> hashes
    )
    {
        var current = Lookup.ActiveWork(project);
        if (current.Id != session.Id || Lookup.Tasks(current).File.Source.Value != list.File.Source.Value)
        {
            throw SpecException.Refused(
                "changed-meanwhile",
                "The tasks changed while the gates were running.",
                "Run `spec validate` again.",
                session.TasksPath
            );
        }

        var (log, trace, commit) = (new EvidenceLog(current), new Traceability(project), verifier.Tree.Git.Head);
        if (list.Tasks.Exists(task => task.IsDone))
        {
            log.FreezePlan(list, () => gates, store.Context);
        }

        handTicks.ForEach(result =>
            log.Append(
                TaskVerifier.ReceiptFor(result, current, list, trace.Requirements, commit, null) with
                {
                    ByHand = true,
                },
                store.Context
            )
        );
        if (list.Problems.Count == 0)
        {
            new TaskEditor(project.Files, current.TasksPath).Recount();
        }

        var packages = project.PackageScopeOf(current).Single is { } package ? [package] : new List<string>();
        var noTestFails = runs.Exists(run => run.RanNoTest) && TaskVerifier.HasHadTests(project, verifier.Tree);
        var (checks, waivers) = Waive(
            [.. Checks(project, current, log, trace, packages, noTestFails)],
            asked,
            log.LastValidation?.Waivers ?? []
        );
        var failed = checks.Where(check => check.Status == CheckStatus.Fail).Select(check => check.Name).ToList();
        var results = runs.ConvertAll(run => GateResult.Of(run, failed.Contains("no-tests")));
        var verdict = failed.Count == 0 ? Verdict.Pass : Verdict.Fail;
        var replanning = log.Plan is null ? [] : PlanChanges.Replanning(log, list).ToList();
        log.Append(
            new(ReceiptKind.Validation)
            {
                Commit = commit,
                Result = verdict,
                Failed = failed,
                Runs = [.. runs.Zip(results, (run, result) => RunRecord.Of(run, result.Status == CheckStatus.Pass))],
                Tasks = log.Plan is null ? null : list.Tasks.ConvertAll(PlannedTask.Of),
                Gates = log.Plan is null ? null : gates.ConvertAll(PlannedGate.Of),
                Packages = packages,
                Fingerprint = WorkTree.Fingerprint(hashes),
                Waivers = waivers,
                Requirements = Outcomes(project, trace),
            },
            store.Context
        );
        var outcome = new ValidationResult(
            verdict,
            checks,
            results,
            current.Id.Text,
            current.ValidationPath,
            log.Waivers(),
            replanning,
            new(WorkflowStep.Done, "", "")
        );
        SessionReports.WriteValidation(project, store.Context, current, outcome);
        if (current == project.Current)
        {
            PlanSync.Log(
                project,
                store.Context,
                current,
                verdict == Verdict.Pass ? HistoryStatus.Validated : HistoryStatus.ValidationFailed
            );
        }

        if (!store.Context.DryRun)
        {
            new LocalFiles(store.Root).Save(
                TreeName(current.Id),
                hashes,
                EvidenceJsonContext.Default.DictionaryStringString
            );
        }

        return outcome with
        {
            Next = NextSteps.For(project.Reload()),
        };
    }

    private IEnumerable<RuleResult> Checks(
        ProjectView project,
        Session current,
        EvidenceLog log,
        Traceability trace,
        List<string> packages,
        bool noTestFails
    )
    {
        var files = new ValidationChecks(project, current, list, verifier);
        yield return files.Tasks();
        yield return RuleResult.Of(
            "evidence",
            handTicks
                .Where(result => result.Fault is not null)
                .Select(result => $"{result.Task.Id} is ticked without a receipt. {result.Fault?.Cause}"),
            handTicks.Count > 0
                ? $"Ticked by hand, and confirmed now: {Words.List(handTicks.Select(result => result.Task.Id), 30)}."
                : "Every tick has a receipt or dates from before adoption.",
            "Run `spec task done ID` on each to see why, and mend it."
        );
        yield return files.Deliverables(log);
        yield return files.Encoding();
        yield return runs.Count == 0
            ? new(
                "no-gates",
                CheckStatus.Fail,
                "There is no gate, so nothing was built or tested.",
                $"{GateOperations.HowToAdd}."
            )
            : RuleResult.Of(
                "gates",
                runs.Where(run => !run.Passed).Select(run => $"'{run.Gate.Name}' failed ({run.Summary})."),
                $"{Words.Count(runs.Count, "gate")} passed.",
                "Mend the code, then run `spec validate` again."
            );

        var empty = runs.Where(run => run.RanNoTest).Select(run => $"The gate '{run.Gate.Name}' ran no test.");
        var uncounted = runs.Where(run => run is { Passed: true, IsTest: true, Report.Counts: null })
            .Select(run => $"The number of tests of the gate '{run.Gate.Name}' cannot be read.");
        yield return noTestFails
            ? RuleResult.Of("no-tests", empty, "", "Make the gate run the project's tests.")
            : RuleResult.Of(
                "no-tests",
                empty.Concat(uncounted),
                "No test gate came up empty.",
                "Write a test, or point the gate's 'results' at its TRX or JUnit files.",
                CheckStatus.Warn
            );
        yield return RuleResult.Of(
            "test-count",
            PlanChanges.LostTests(project, current, packages, runs),
            "No test was lost or newly skipped.",
            "Put the tests back."
        );
        yield return RuleResult.Of(
            "gate-changed",
            PlanChanges.ChangedGates(log, gates),
            "No gate was removed or rewritten.",
            "Put the gate back in config.json."
        );
        yield return RuleResult.Of(
            "task-deleted",
            PlanChanges.DeletedTasks(log, list),
            "No task was deleted.",
            "Put the line back, then run `spec task drop ID --why \"...\"` if it is not needed."
        );
        yield return RuleResult.Of(
            "check-changed",
            list.Tasks.SelectMany(task => PlanChanges.ChangedChecks(log, task)),
            "No check was changed after it failed.",
            "Put the check back and make it pass."
        );
        foreach (var check in files.Source())
        {
            yield return check;
        }

        if (trace.All.Count > 0)
        {
            yield return RuleResult.Of(
                "requirements",
                trace
                    .All.Where(each => each.Outdated.Count > 0)
                    .Select(each => $"{each.Requirement.Id} changed after it was built."),
                "No requirement is stale.",
                "Run `spec trace`.",
                CheckStatus.Warn
            );
        }
    }

    /// <summary>An earlier waiver still holds if it excused exactly the same thing.</summary>
    private static (List<RuleResult> Checks, List<Waiver> Waivers) Waive(
        List<RuleResult> checks,
        Dictionary<string, string> asked,
        List<Waiver> earlier
    )
    {
        List<Waiver> waivers = asked.TryGetValue(CodeChanged, out var reason)
            ? [new(CodeChanged, reason, "The code may change between this validation and the completion.")]
            : [];
        return (
            checks.ConvertAll(check =>
            {
                if (check.Status != CheckStatus.Fail || !Waivable.Contains(check.Name))
                {
                    return check;
                }

                if (
                    (
                        asked.GetValueOrDefault(check.Name)
                        ?? earlier.Find(old => old.Name == check.Name && old.Detail == check.Detail)?.Why
                    )
                    is not { } why
                )
                {
                    return check with
                    {
                        Fix = $"{check.Fix} If the user accepts it, run `spec validate --waive {check.Name}=\"why\"`.",
                    };
                }

                waivers.Add(new(check.Name, why, check.Detail));
                return check with { Status = CheckStatus.Waived, Fix = null };
            }),
            waivers
        );
    }

    private List<RequirementOutcome> Outcomes(ProjectView project, Traceability trace)
    {
        var tests =
            trace.All.Count == 0
                ? null
                : new TestSourceScanner(verifier.Tree, project.Files).ByRequirement(trace.Requirements.Prefixes);
        return
        [
            .. from traced in trace.All
            let own = tests is null ? [] : trace.TestsOf(traced.Requirement, tests)
            where own.Count > 0
            select new RequirementOutcome(
                traced.Requirement.Id,
                own.TrueForAll(test => Traceability.Passed(test, runs)),
                traced.Requirement.Owner?.Text
            ),
        ];
    }
}
