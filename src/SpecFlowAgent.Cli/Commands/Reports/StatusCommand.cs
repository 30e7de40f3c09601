using SpecFlowAgent.Cli.Invocation;
using SpecFlowAgent.Cli.Output;
using SpecFlowAgent.Core.Workflow.Status;

namespace SpecFlowAgent.Cli.Commands.Reports;

/// <summary><c>spec status</c>, which is also what <c>spec</c> alone does.</summary>
internal static class StatusCommand
{
    public static Verb Build() =>
        new Verb("status", "Show the phases, the current tasks and the next command", "spec status").Does(Run);

    public static CommandOutcome Run(CommandCall call) =>
        call.Answer(ProjectStatus.Of(call.Store.Read(), call.Context), StatusText.Print);
}
