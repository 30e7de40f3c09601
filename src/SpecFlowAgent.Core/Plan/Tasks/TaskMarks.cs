namespace SpecFlowAgent.Core.Plan.Tasks;

/// <summary>What stands between the brackets of a task's box. Any other mark reads as open.</summary>
internal static class TaskMarks
{
    public const string Open = " ";
    public const string Started = "~";
    public const string Done = "x";
    public const string Dropped = "-";

    /// <summary>Read as <see cref="Done"/>, and never written.</summary>
    public const string DoneUpperCase = "X";
}
