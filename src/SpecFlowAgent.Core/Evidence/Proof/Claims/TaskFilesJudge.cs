using SpecFlowAgent.Core.Evidence.Proof.Changes;
using SpecFlowAgent.Core.Evidence.Proof.TestCode;
using SpecFlowAgent.Core.Evidence.Proof.Trials;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Evidence.Proof.Claims;

/// <summary>Judges a task by the files that it names. It runs nothing.</summary>
internal sealed class TaskFilesJudge(Experiment experiment)
{
    private Work Work => experiment.Work;

    /// <summary>A stop means that the task's claims are false.</summary>
    public ProofFinding? Judge(FinishedTask task)
    {
        if (Work.IgnoredSource.Find(task.Files.Contains) is { } ignored)
        {
            var message = $"{task.Id} names this file, but git ignores it, so the commit would lack it.";
            return ProofFinding.Stop(
                ProofCodes.IgnoredSource,
                new Place(ignored, 1),
                message,
                "Move the file, or correct .gitignore."
            );
        }

        if (task.Files.Count == 0)
        {
            var claimsNothingDone = task.Claims.Count > 0 && Work.Files.Count == 0;
            return claimsNothingDone ? NoWork(task, "nothing has changed") : null;
        }

        var changed = task.Own(Work.Files);
        var unchanged = task.Files.FindAll(named =>
            IsOwn(named) && !changed.Exists(file => FinishedTask.IsAtOrBelow(named, file.Path))
        );
        if (changed.Count == 0 && unchanged.Count > 0)
        {
            return NoWork(task, $"none of its files has changed: {Words.CommaList(unchanged)}");
        }

        if (unchanged.Exists(IsProductSource) && changed.TrueForAll(ChangesOnlyLabels))
        {
            return NoWork(task, $"it only renamed or labelled tests, and never touched {Words.CommaList(unchanged)}");
        }

        if (changed.Count > 0 && changed.TrueForAll(IsEmpty))
        {
            return NoWork(task, $"its files are empty: {Words.CommaList(changed.Select(file => file.Path))}");
        }

        if (unchanged.Count == 0)
        {
            return null;
        }

        return ProofFinding.Review(
            ProofCodes.FilesUnchanged,
            new Place(unchanged[0], 1),
            $"{task.Id} names {Words.CommaList(unchanged)}, which it never touched. The new code may not be wired in.",
            $"Finish that part, or take the file out of the task with `spec task edit {task.Id}`."
        );
    }

    private static bool IsEmpty(ChangedFile file)
    {
        var isMeantToBe = ProjectPath.NameOf(file.Path) is "__init__.py" or ".gitkeep" or "py.typed";
        if (isMeantToBe || file.After is not { IsText: true } now)
        {
            return false;
        }

        var code = FileRoles.IsSource(file.Path) ? CodeText.WithoutComments(file.Path, now.Text) : now.Text;
        return string.IsNullOrWhiteSpace(code);
    }

    private bool IsProductSource(string path) =>
        FileRoles.IsSource(path) && new FileRoles(experiment.Files).IsProduct(path);

    private bool ChangesOnlyLabels(ChangedFile file)
    {
        var tests = experiment.Tests;
        var enabled = tests.Before.All.Where(old =>
            old.Declaration.IsSkipped && tests.SuccessorOf(old)?.Declaration.IsSkipped == false
        );
        return file is { Role: FileRole.Test, Before: not null }
            && !tests.ChangedSupport.Contains(file)
            && !tests.NewOrEdited.Concat(tests.Removed).Concat(enabled).Any(test => test.File == file.Path);
    }

    /// <summary>Of an ignored file, or one in the spec folder, no change would show.</summary>
    private bool IsOwn(string named) => experiment.Tree.Files.Exists(path => FinishedTask.IsAtOrBelow(named, path));

    private ProofFinding NoWork(FinishedTask task, string what)
    {
        var message = $"{task.Id} is ticked, but {what}.";
        var fix =
            $"Do the work. If none is needed, run `spec task undo {task.Id}`, "
            + $"then `spec task drop {task.Id} --why TEXT`.";
        var finding = ProofFinding.Review(ProofCodes.FilesUnchanged, task.Place, message, fix);
        return task.Claims.Count > 0 && !Work.IsBaseGuessed ? finding with { Verdict = ProofVerdict.Stop } : finding;
    }
}
