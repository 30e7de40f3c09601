using System.CommandLine;
using SpecFlowAgent.Cli.Invocation;
using SpecFlowAgent.Cli.Output;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Workflow.Requirements;

namespace SpecFlowAgent.Cli.Commands.Workflow;

/// <summary><c>spec requirement</c>: keeps the PRD the system's current specification.</summary>
internal static class RequirementCommand
{
    private const int StatusWidth = 10;

    public static Verb Build() =>
        new Verb("requirement", "List, add, change or retire the PRD's requirements", "spec requirement list")
            .With(BuildList(), BuildAdd(), BuildChange(), BuildRetire())
            .ListsByDefault();

    private static Verb BuildList() =>
        new Verb("list", "List the requirements, the retired ones too", "spec requirement list").Does(call =>
            call.Answer(RequirementOperations.List(call.Store), PrintListing)
        );

    private static Verb BuildAdd()
    {
        var text = Verb.Required("TEXT", "One behaviour that a test can fail");
        var prefix = Verb.Value("--prefix", "PREFIX", "Such as NFR; by default the one that the PRD uses");
        return new Verb("add", "Add one under the next id", "spec requirement add \"A paid order can be refunded\"")
            .With(text, prefix)
            .Writes(call =>
                call.Answer(RequirementOperations.Add(call.Store, call.Get(text), call.Get(prefix)), Print)
            );
    }

    private static Verb BuildChange()
    {
        var id = IdArgument();
        var text = Verb.Required("TEXT", "Its new words");
        return new Verb(
            "change",
            "Reword one; work that was built to the old words goes stale",
            "spec requirement change FR-003 \"A refund takes one day\""
        )
            .With(id, text)
            .Writes(call => call.Answer(RequirementOperations.Change(call.Store, call.Get(id), call.Get(text)), Print));
    }

    private static Verb BuildRetire()
    {
        var id = IdArgument();
        var why = Verb.Value("--why", "TEXT", "Why it no longer holds");
        return new Verb(
            "retire",
            "Take one out; its id is never used again",
            "spec requirement retire FR-003 --why \"Refunds go by post\""
        )
            .With(id, why)
            .Writes(call =>
                call.Answer(RequirementOperations.Retire(call.Store, call.Get(id), call.Get(why)), PrintRetired)
            );
    }

    private static Argument<string> IdArgument() => Verb.Required("ID", "Such as FR-003");

    private static void Print(Printer printer, EditedRequirement edited)
    {
        printer.Line($"{edited.Id}: {edited.Text} ({edited.File}:{edited.Line})");
        printer.Lines(edited.Remarks);
        printer.Next(edited.Next);
    }

    private static void PrintRetired(Printer printer, EditedRequirement retired)
    {
        printer.Line($"Retired {retired.Id} ({retired.File}:{retired.Line}).");
        printer.Lines(retired.Remarks);
    }

    private static void PrintListing(Printer printer, RequirementListing listing)
    {
        var current = listing.Requirements.Select(each => $"{each.Status.ToName(), -StatusWidth}{each.Id} {each.Text}");
        var retired = listing.Retired.Select(each => $"{"retired", -StatusWidth}{each.Id} {each.Note}");
        printer.Lines(current.Concat(retired).DefaultIfEmpty("There is none. Run `spec requirement add TEXT`."));
    }
}
