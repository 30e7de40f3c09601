using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Evidence.Receipts;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.State;
using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Toolchains;
using SpecFlowAgent.Core.Workflow.GateRuns;
using SpecFlowAgent.Core.Workflow.Validation;
using SpecFlowAgent.Core.Workflow.Validation.Rules;

namespace SpecFlowAgent.Core.Workflow.Sessions;

/// <summary>Completes a session, if what was validated is still what is there.</summary>
internal static class SessionCompletion
{
    public static WriteResult<CompletedSession> Run(ProjectStore store, bool commit, string? summary)
    {
        var tree = store.OpenWorkTree();
        if (commit && !tree.Git.IsRepository)
        {
            store.Read();
            throw SpecException.Refused(
                "no-git",
                "--commit needs a git repository, and this project is not in one.",
                "Run `git init` first, or run `spec session complete` without --commit."
            );
        }

        var applied = store.Write("spec session complete", project => Stage(store, project, tree, summary));
        return commit && SessionId.Parse(applied.Result.Session) is { } id
            ? applied with
            {
                Result = applied.Result with { Commit = SessionCommit.Make(store, id, applied.Changes) },
            }
            : applied;
    }

    /// <summary>The passing validation of the work as it is now, and the waivers that it rests on.</summary>
    public static (Receipt Validation, List<Waiver> Waivers) RequireFreshPass(
        ProjectStore store,
        ProjectView project,
        Session session,
        SessionChanges changes
    )
    {
        var log = new EvidenceLog(session);
        var validation = RequirePass(store, project, session, log);
        var waivers = log.Waivers().FindAll(waiver => waiver.Name != WaiverRequests.CodeChanged);
        if (validation.Fingerprint != WorkTree.Fingerprint(changes.Hashes))
        {
            var cause =
                $"The code changed after the validation: {Words.List(ChangedSince(store, session, validation, changes.Hashes), 20)}.";
            waivers.Add(
                validation.Waivers?.Find(waiver => waiver.Name == WaiverRequests.CodeChanged) is { } waiver
                    ? waiver with
                    {
                        Detail = cause,
                    }
                    : throw SpecException.Refused(
                        WaiverRequests.CodeChanged,
                        cause,
                        "Run `spec validate` again. If something rewrites these files by itself, ignore them in .gitignore, or run `spec validate --waive code-changed=\"why\"`."
                    )
            );
        }

        return (validation, waivers);
    }

    private static CompletedSession Stage(ProjectStore store, ProjectView project, WorkTree tree, string? summary)
    {
        if (project is { Current: null, Quick: { } track })
        {
            throw SpecException.Refused(
                "quick-in-progress",
                $"The work in hand is the quick task '{track.Title}', not a session.",
                "Go on with `spec quick next`."
            );
        }

        if (
            project.Current is null
            && project.State.History.LastOrDefault() is { Status: HistoryStatus.Completed, Session: { } last }
            && project.State.Completed.Contains(last)
        )
        {
            return new(last, true, false, [], null, [], NextSteps.For(project));
        }

        var session = Lookup.CurrentSession(project);
        var changes = new SessionChanges(project, session, tree);
        var (validation, waivers) = RequireFreshPass(store, project, session, changes);
        var bump = new VersionBump(project.Files, new(project.Files, new(store.Root, store.Context)));
        var versions = project.Config.VersionBump
            ? bump.Stage(
                project.PackageScopeOf(session) is { IsCrossCutting: false } packaging ? packaging.Packages : []
            )
            : [];
        // Without a baseline, nothing tells the session's files from the user's other work but their being named.
        var own = changes.HasBaseline ? changes.Changed : changes.Changed.FindAll(changes.Named.Contains);
        SessionSummary.Write(
            project,
            store.Context,
            session,
            own,
            versions,
            waivers,
            summary is null ? null : UserInput.RequireLine(summary, "summary")
        );
        PlanSync.MarkCompleted(project, store.Context, session);
        PlanSync.Session(project.Files, session.Id, validation.At?[..Math.Min(10, validation.At.Length)]);
        if (!store.Context.DryRun)
        {
            SessionCommit.Remember(store, session.Id, [.. own, .. project.Files.Changes.Select(change => change.Path)]);
        }

        var after = project.Reload();
        var isPhaseComplete = after.Phases.Exists(phase =>
            phase.Number == session.Id.Phase && phase.Status == Progress.Complete
        );
        return new(
            session.Id.Text,
            false,
            isPhaseComplete,
            versions,
            null,
            bump.Remark is { } remark ? [remark] : [],
            NextSteps.For(after)
        );
    }

    private static Receipt RequirePass(ProjectStore store, ProjectView project, Session session, EvidenceLog log)
    {
        var list = Lookup.Tasks(session);
        if (TasksRule.FindFaults(list).Select(each => each.Message).ToList() is { Count: > 0 } faults)
        {
            throw SpecException.Refused(
                "tasks-open",
                string.Join(' ', faults),
                "Finish the tasks with `spec task done ID`, then run `spec validate`.",
                session.TasksPath,
                list.Open.FirstOrDefault()?.Line ?? 1
            );
        }

        var verdict = session.ReadVerdict();
        var (code, cause) = log.LastValidation switch
        {
            _ when verdict is null => ("not-validated", "The session has not been validated."),
            var last when verdict == Verdict.Fail => (
                "not-validated",
                $"The last validation failed{(last?.Failed is { Count: > 0 } names ? $": {Words.List(names)}" : "")}."
            ),
            null or { Result: not Verdict.Pass } => (
                "no-receipt",
                "The file says PASS, but no passing validation is on record in evidence.jsonl."
            ),
            _ when log.Receipts[^1].Kind == ReceiptKind.Reopen => (
                "not-validated",
                "The session was reopened after its validation."
            ),
            var last
                when !log.IsValidated
                    || !Summarize(last.Tasks ?? []).SequenceEqual(Summarize(list.Tasks.ConvertAll(PlannedTask.Of))) => (
                "not-validated",
                "The tasks changed after the validation."
            ),
            var last
                when !(last.Gates ?? []).SequenceEqual(
                    GateOperations.ForSession(project, store.Context, session).Select(PlannedGate.Of)
                ) => ("not-validated", "The gates changed after the validation."),
            _ => ("", ""),
        };
        return code.Length == 0 && log.LastValidation is { } passed
            ? passed
            : throw SpecException.Refused(code, cause, "Run `spec validate`.", session.ValidationPath);

        static IEnumerable<string> Summarize(List<PlannedTask> tasks) =>
            tasks.Select(task =>
                $"{task.Id} {task.Dropped} {string.Join('\n', task.Checks)} {string.Join('\n', task.Files)}"
            );
    }

    /// <summary>
    /// The list of hashes stays in the checkout that validated; elsewhere git's view of the same commit names the
    /// files.
    /// </summary>
    private static List<string> ChangedSince(
        ProjectStore store,
        Session session,
        Receipt validation,
        Dictionary<string, string> hashes
    ) =>
        new LocalFiles(store.Root).Load(
            ValidationRecorder.HashesFileName(session.Id),
            EvidenceJsonContext.Default.DictionaryStringString
        )
            is { } then
        && WorkTree.Fingerprint(then) == validation.Fingerprint
            ? WorkTree.Differences(then, hashes)
        : store.OpenWorkTree().Git.Changed(validation.Commit).FindAll(path => !store.Root.InSpecDir(path))
            is { Count: > 0 } named
            ? named
        : ["it was validated in another checkout, so the files cannot be named"];
}
