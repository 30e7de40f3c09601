using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Workflow;
using SpecFlowAgent.Core.Workflow.Sessions;
using SpecFlowAgent.Core.Workflow.Tasks;
using SpecFlowAgent.Core.Workflow.Validation;

namespace SpecFlowAgent.Core.Quick;

/// <summary>
/// <c>spec quick done</c>: ticks, validates, ends and commits a quick task. Each part is a command of its own, so
/// running it again goes on from where it stopped.
/// </summary>
internal sealed class QuickCompletion
{
    private const string Label = "spec quick done";

    private readonly ProjectStore store;
    private readonly SessionId id;
    private readonly List<FileChange> changes = [];
    private readonly List<string> remarks = [];
    private ValidationResult? validation;

    private QuickCompletion(ProjectStore store, string name)
    {
        this.store = new ProjectStore(store.Context with { QuickName = name }, store.Root);
        id = SessionId.OfQuickTask(name);
    }

    private QuickTrack Track => store.Read().QuickTrackNamed(id.Name);

    /// <summary>A dry run writes nothing, so the next part would not see the last one's result.</summary>
    private bool IsPreviewOver => store.Context.DryRun && changes.Count > 0;

    public static WriteResult<FinishedQuickTask> Run(ProjectStore store, CommitOptions options)
    {
        WorkCommitter.RequirePossible(store, options, Label);
        var project = store.Read();
        var name = Choose(project).Name;
        try
        {
            return new QuickCompletion(store, name).Run(options);
        }
        catch (SpecException error) when (project.OpenWork.Count > 1)
        {
            throw QuickHints.PointAt(name, error);
        }
    }

    /// <summary>With none in progress, the command is a repeat, or asks for the commit of the last one.</summary>
    private static QuickTrack Choose(ProjectView project)
    {
        if (QuickLookup.FindChosen(project) is { Stage: QuickStage.Done } chosen)
        {
            return chosen;
        }

        if (project.ChosenQuickName is not null || project.ActiveQuickTracks.Count > 0)
        {
            return QuickLookup.RequireActive(project);
        }

        var done = project.QuickTracks.Where(track => track.Stage == QuickStage.Done);
        return done.MaxBy(track => new EvidenceLog(track.AsSession(project.Files)).LastValidation?.At)
            ?? QuickLookup.RequireActive(project);
    }

    private WriteResult<FinishedQuickTask> Run(CommitOptions options)
    {
        if (options.ShouldCommit && Track.Stage == QuickStage.Done && WorkCommitter.HasChangedSinceFinished(store, id))
        {
            Reopen();
        }

        var isDone = !IsPreviewOver && TryEnd();
        var commit = isDone && options.ShouldCommit ? WorkCommitter.Commit(store, id, changes, options.Message) : null;
        remarks.AddRange(commit?.Warnings ?? []);
        if (commit is { Files.Count: 0 } && WorkCommitter.LoadFileList(store, id) is null)
        {
            remarks.Add("It was committed before, or ended in another checkout. Commit anything further with git.");
        }

        if (!isDone && IsPreviewOver)
        {
            remarks.Add("A dry run goes no further, since what follows builds on this change.");
        }

        var track = Track;
        var step = isDone ? QuickStage.Done.ToName() : track.Step;
        var next = NextSteps.For(store.Read());
        var result = new FinishedQuickTask(track.Name, track.Title, step, validation, commit, remarks, next);
        return new WriteResult<FinishedQuickTask>(result, [.. changes.DistinctBy(change => change.Path)]);
    }

    /// <summary>
    /// Its code was changed before the commit, as after a git hook refused it, so it is checked again.
    /// </summary>
    private void Reopen()
    {
        var project = store.Read();
        var session = Track.AsSession(project.Files);
        SharedWorkTree.RequireNoOverlap(project, session);
        var stage = session.IsSmallQuickTask ? QuickStage.Definition : QuickStage.Polish;
        Keep(
            store.Write(Label, locked => QuickOperations.MoveTo(store, locked, locked.QuickTrackNamed(id.Name), stage))
        );
    }

    private bool TryEnd()
    {
        var track = Track;
        if (track.Stage == QuickStage.Done)
        {
            return true;
        }

        if (track.Stage is QuickStage.Small or QuickStage.Polish)
        {
            if (!TryTickAndValidate(track))
            {
                return false;
            }

            Keep(QuickOperations.Advance(store, Label));
        }
        else if (track.Stage != QuickStage.Retrospective)
        {
            throw SpecException.Refused(
                "step-not-done",
                $"'{track.Title}' is at its {track.Step} step.",
                $"Go on with `spec quick next {track.Name}`."
            );
        }

        if (Track.Stage == QuickStage.Retrospective)
        {
            Keep(QuickOperations.Skip(store));
        }

        return true;
    }

    private bool TryTickAndValidate(QuickTrack track)
    {
        var project = store.Read();
        var session = track.AsSession(project.Files);
        SharedWorkTree.RequireNoOverlap(project, session);
        if (session.IsSmallQuickTask)
        {
            QuickStepCheck.RequireChange(session, new SessionChanges(project, session, store.OpenWorkTree()));
        }

        var open = WorkLookup.RequireWellFormedTasks(session).Open.Where(task => task.BlockedReason is null).ToList();
        if (open.Count > 0)
        {
            var ticked = Keep(TaskCompletion.Run(store, open.ConvertAll(task => task.Id), waiver: null));
            remarks.AddRange(ticked.Remarks);
        }

        if (IsPreviewOver)
        {
            return false;
        }

        if (FreshPassCheck.Stands(store, store.Read(), session with { Files = store.OpenFiles() }))
        {
            var reviews = new EvidenceLog(session).LastValidation?.Reviews ?? [];
            remarks.AddRange(reviews.Select(review => $"To review: {review}"));
            return true;
        }

        validation = Keep(SessionValidator.Validate(store, waivers: [], isFresh: false));
        return validation.Result == Verdict.Pass && !IsPreviewOver;
    }

    private T Keep<T>(WriteResult<T> written)
    {
        changes.AddRange(written.Changes);
        return written.Result;
    }
}
