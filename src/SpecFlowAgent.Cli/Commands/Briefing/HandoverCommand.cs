using System.CommandLine;
using SpecFlowAgent.Cli.Commands.Options;
using SpecFlowAgent.Cli.Invocation;
using SpecFlowAgent.Core.Briefing;

namespace SpecFlowAgent.Cli.Commands.Briefing;

/// <summary><c>spec handover</c>: all that another agent or chat needs to carry on.</summary>
internal static class HandoverCommand
{
    private const string ForAgent = "agent";
    private const string ForChat = "chat";

    public static Verb Build()
    {
        var budget = BudgetOptions.Budget($"The most tokens; by default {TokenBudget.Default}");
        var isShort = Verb.Flag("--short", "One paragraph");
        var reader = Verb.Choice(
            "--for",
            "A coding agent, which can run spec, or a web chat, which cannot",
            ForAgent,
            ForChat
        );
        var copy = ClipboardOption.Create();
        return new Verb(
            "handover",
            "Print all that another agent or chat needs to carry on",
            "spec handover",
            "spec handover --for chat --copy"
        )
            .With(budget, isShort, reader, copy)
            .Does(call => Run(call, budget, isShort, reader, copy));
    }

    private static CommandOutcome Run(
        CommandCall call,
        Option<int?> budget,
        Option<bool> isShort,
        Option<string> reader,
        Option<bool> copy
    )
    {
        var maxTokens = call.Get(budget) ?? TokenBudget.Default;
        var isForChat = call.Get(reader) == ForChat;
        var handover = call.Get(isShort)
            ? Handover.Short(call.Store, maxTokens)
            : Handover.Build(call.Store, maxTokens, isForChat);
        return ClipboardOption.CopyOrPrint(call, copy, handover, handover.Text);
    }
}
