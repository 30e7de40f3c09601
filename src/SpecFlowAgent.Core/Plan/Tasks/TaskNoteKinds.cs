namespace SpecFlowAgent.Core.Plan.Tasks;

/// <summary>The words that start a task's sub-items, as in <c>After: T002</c>. They are read in any case.</summary>
internal static class TaskNoteKinds
{
    /// <summary>A command that must pass before the task is ticked.</summary>
    public const string Check = "Check";

    /// <summary>What a person must look at before the task is ticked.</summary>
    public const string Confirm = "Confirm";

    /// <summary>The requirements that the task fulfils.</summary>
    public const string Covers = "Covers";

    /// <summary>The tasks that come first.</summary>
    public const string After = "After";

    /// <summary>Why the task cannot go on.</summary>
    public const string Blocked = "Blocked";

    /// <summary>Why the task was dropped.</summary>
    public const string Dropped = "Dropped";

    /// <summary>Also accepted as the reason for dropping a task, but never written.</summary>
    public const string Reason = "Reason";
}
