using SpecFlowAgent.Core.Findings;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Workflow;
using SpecFlowAgent.Core.Workflow.Status;

namespace SpecFlowAgent.Cli.Output;

/// <summary>The colour of each status.</summary>
internal static class StatusStyles
{
    public static TextStyle Of(Verdict verdict) => verdict == Verdict.Pass ? TextStyle.Green : TextStyle.Red;

    public static TextStyle Of(CheckStatus status) =>
        status switch
        {
            CheckStatus.Pass => TextStyle.Green,
            CheckStatus.Fail => TextStyle.Red,
            CheckStatus.Warn or CheckStatus.Waived => TextStyle.Yellow,
            _ => TextStyle.Dim,
        };

    public static TextStyle Of(Severity severity) =>
        severity switch
        {
            Severity.Error => TextStyle.Red,
            Severity.Warning => TextStyle.Yellow,
            _ => TextStyle.Dim,
        };

    public static TextStyle Of(TaskState state) =>
        state switch
        {
            TaskState.Done => TextStyle.Green,
            TaskState.Started or TaskState.Blocked => TextStyle.Yellow,
            TaskState.Dropped => TextStyle.Dim,
            _ => TextStyle.Plain,
        };

    public static TextStyle Of(RequirementState state) =>
        state switch
        {
            RequirementState.Done or RequirementState.Verified => TextStyle.Green,
            RequirementState.Stale => TextStyle.Red,
            RequirementState.Unplanned => TextStyle.Dim,
            _ => TextStyle.Plain,
        };
}
