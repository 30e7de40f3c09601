using System.CommandLine;
using SpecFlowAgent.Cli.Commands.Options;
using SpecFlowAgent.Cli.Invocation;
using SpecFlowAgent.Cli.Output;
using SpecFlowAgent.Core.Briefing;
using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Cli.Commands.Briefing;

/// <summary><c>spec brief</c>: what an agent needs for one step.</summary>
internal static class BriefCommand
{
    public static Verb Build()
    {
        var step = Verb.Optional("STEP", "A skill's name; by default the next step");
        step.HelpName = "STEP";
        step.CompletionSources.Add(_ => Skill.Names);
        var budget = BudgetOptions.Budget(
            $"The most tokens; by default {TokenBudget.Default}, and {TokenBudget.DefaultToPlan} for plansession"
        );
        return new Verb(
            "brief",
            "Print what an agent needs for this step",
            "spec brief",
            "spec brief plansession --budget 2000"
        )
            .With(step, budget)
            .Does(call => Run(call, step, budget));
    }

    private static CommandOutcome Run(CommandCall call, Argument<string?> step, Option<int?> budget)
    {
        var project = call.Store.Read();
        WorkflowStep? requestedStep = call.Optional(step) is { } name ? Skill.StepNamed(name) : null;
        var brief = Brief.Build(project, call.Context, requestedStep, call.Get(budget));
        return call.Answer(brief, Print);
    }

    private static void Print(Printer printer, Brief brief) => printer.Document(brief.Text);
}
