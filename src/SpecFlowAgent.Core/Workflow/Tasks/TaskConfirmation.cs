using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Workflow.Validation;

namespace SpecFlowAgent.Core.Workflow.Tasks;

/// <summary>Asks a person to look at what a task's <c>Confirm:</c> lines name, and ticks it on their word.</summary>
internal static class TaskConfirmation
{
    /// <param name="store">The project.</param>
    /// <param name="id">The task as the user named it.</param>
    /// <param name="ask">Puts a question on the terminal; null where there is none.</param>
    public static WriteResult<TaskChange> Run(ProjectStore store, string id, Predicate<string>? ask)
    {
        var session = WorkLookup.RequireActiveWork(store.Read());
        var task = WorkLookup.RequireTask(WorkLookup.RequireTasks(session), id);
        if (task.Confirmations.Count == 0)
        {
            throw SpecException.Usage($"{task.Id} has no Confirm line.", $"Run `spec task done {task.Id}`.");
        }

        if (ask is null || WaiverRequests.IsUnattended(store.Context))
        {
            throw SpecException.Refused(
                "needs-terminal",
                "Only a person can confirm a task, and there is no terminal to ask on.",
                $"Ask the user to run `spec task confirm {task.Id}` in their own terminal."
            );
        }

        if (!task.Confirmations.TrueForAll(what => ask($"{task.Id}: {what}")))
        {
            throw SpecException.Refused(
                "not-confirmed",
                $"{task.Id} was not confirmed, so nothing changed.",
                $"Have it mended, then run `spec task confirm {task.Id}` again."
            );
        }

        return TaskCompletion.Run(store, [task.Id], waiver: null, confirmed: task.Confirmations);
    }
}
