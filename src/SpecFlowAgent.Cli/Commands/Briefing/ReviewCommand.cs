using SpecFlowAgent.Cli.Invocation;
using SpecFlowAgent.Cli.Output;
using SpecFlowAgent.Core.Briefing;

namespace SpecFlowAgent.Cli.Commands.Briefing;

/// <summary><c>spec review</c>: what a reviewer needs to judge the current changes.</summary>
internal static class ReviewCommand
{
    public static Verb Build()
    {
        const string Description = "Print the changes, their spec, the guidelines and the matching review profiles";
        return new Verb("review", Description, "spec review").With(CommandCall.QuickOption()).Does(Run);
    }

    private static CommandOutcome Run(CommandCall call) => call.Answer(ReviewBrief.Of(call.Store), Print);

    private static void Print(Printer printer, ReviewBrief review) => printer.Document(review.Text);
}
