namespace SpecFlowAgent.Core.Plan.Memory;

/// <summary>The kinds of remembered item. Ids are made from them, so these spellings cannot change.</summary>
internal static class MemoryKinds
{
    public const string Concern = "concern";
    public const string Lesson = "lesson";
    public const string Avoid = "avoid";
    public const string Tool = "tool";
    public const string Decision = "decision";
    public const string Constraint = "constraint";
    public const string Fact = "fact";
    public const string Preference = "preference";
    public const string Question = "question";
}
