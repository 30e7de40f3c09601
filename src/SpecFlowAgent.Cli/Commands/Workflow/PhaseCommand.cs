using System.CommandLine;
using SpecFlowAgent.Cli.Invocation;
using SpecFlowAgent.Cli.Output;
using SpecFlowAgent.Core;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Workflow.Phases;

namespace SpecFlowAgent.Cli.Commands.Workflow;

/// <summary><c>spec phase</c>: plans a phase, and settles the steps between two.</summary>
internal static class PhaseCommand
{
    private const string Example = "spec phase new \"Orders\" --session \"Order model\" --session \"Checkout\"";

    public static Verb Build() =>
        new Verb("phase", "Plan a phase, or settle the steps between two", Example).With(
            BuildNew(),
            BuildStepVerb("skip", "Skip steps between phases; by default all that are left", isStepRequired: false),
            BuildStepVerb("done", "Record that a step between phases is done", isStepRequired: true)
        );

    /// <summary>Prints the result of <c>phase new</c>, and of <c>session add</c>.</summary>
    public static void PrintPlannedPhase(Printer printer, PlannedPhase phase)
    {
        printer.Line(new StyledText($"Phase {phase.Phase:00}: {phase.Name}", TextStyle.Bold));
        foreach (var session in phase.Sessions)
        {
            printer.Line($"  {session.Id}", new StyledText($"  {session.Stub}", TextStyle.Dim));
        }

        printer.Lines(phase.Remarks, style: TextStyle.Yellow);
        printer.Next(phase.Next);
    }

    private static Verb BuildNew()
    {
        var name = Verb.Optional("NAME", "The phase's name");
        var sessions = Verb.Values("--session", "TITLE", "A session's title; repeat it for each");
        var from = Verb.Value("--from", "FILE", "A plan as `spec schema plan` describes it, or - for stdin");
        var description = "Fill the next phase: PRD row, tracker, stubs and state";
        return new Verb("new", description, Example, "spec phase new --from plan.json")
            .With(name, sessions, from)
            .Writes(call => New(call, name, sessions, from));
    }

    private static CommandOutcome New(
        CommandCall call,
        Argument<string?> name,
        Option<string[]> sessions,
        Option<string?> from
    )
    {
        // A missing project is reported before a bad plan.
        var store = call.Store;
        var plan = ReadPlan(call, call.Optional(name), call.All(sessions), call.Get(from));
        return call.Answer(PhasePlanner.AddPhase(store, plan), PrintPlannedPhase);
    }

    private static PhasePlan ReadPlan(CommandCall call, string? name, List<string> titles, string? planFile)
    {
        if (planFile is not null && titles.Count == 0)
        {
            return PhasePlan.Read(call.ReadInput(planFile), name);
        }

        if (planFile is null && name is not null && titles.Count > 0)
        {
            return new PhasePlan(name, titles.ConvertAll(title => new SessionPlan(title)));
        }

        throw SpecException.Usage(
            "A phase needs either a name with at least one --session, or --from.",
            $"For example: {Example}"
        );
    }

    private static Verb BuildStepVerb(string name, string description, bool isStepRequired)
    {
        var steps = Verb.Several("STEP", string.Join(", ", PhaseSteps.Names), isStepRequired);
        return new Verb(name, description, $"spec phase {name} audit")
            .With(steps)
            .Writes(call => FinishSteps(call, name, steps));
    }

    private static CommandOutcome FinishSteps(CommandCall call, string verbName, Argument<string[]> steps)
    {
        var result = PhaseSteps.Finish(call.Store, $"spec phase {verbName}", call.List(steps));
        return call.Answer(result, PrintPendingSteps);
    }

    private static void PrintPendingSteps(Printer printer, PendingSteps steps)
    {
        var names = steps.Pending.Select(step => step.ToName()).DefaultIfEmpty("none");
        printer.Line($"Steps left between phases: {string.Join(", ", names)}.");
        printer.Next(steps.Next);
    }
}
