using SpecFlowAgent.Cli.Commands.Options;
using SpecFlowAgent.Cli.Invocation;
using SpecFlowAgent.Core.Briefing;
using SpecFlowAgent.Core.Briefing.Maps;

namespace SpecFlowAgent.Cli.Commands.Reports;

/// <summary><c>spec map</c>: what a newcomer needs of the code.</summary>
internal static class MapCommand
{
    public static Verb Build()
    {
        var path = Verb.Optional("PATH", "Only this folder or file");
        var budget = BudgetOptions.Budget($"The most tokens; by default {TokenBudget.Default}");
        return new Verb(
            "map",
            "Print the code's projects, frameworks, public names and tests",
            "spec map",
            "spec map src/Shop --budget 1000"
        )
            .With(path, budget)
            .Does(call => Run(call, call.Optional(path), call.Get(budget) ?? TokenBudget.Default));
    }

    private static CommandOutcome Run(CommandCall call, string? path, int budget) =>
        call.Answer(CodeMapOperation.Run(call.Context, path, budget), (printer, map) => printer.Document(map.Text));
}
