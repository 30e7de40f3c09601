using System.CommandLine;
using SpecFlowAgent.Cli.Commands.Options;
using SpecFlowAgent.Cli.Invocation;
using SpecFlowAgent.Core.Briefing;
using SpecFlowAgent.Core.Processes;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.WebChat;

namespace SpecFlowAgent.Cli.Commands;

/// <summary>brief, handover, pack and apply.</summary>
internal static class ContextCommands
{
    public static Verb Brief()
    {
        var (step, budget) = (
            Verb.Optional("STEP", "A skill's name; by default the next step"),
            BudgetOptions.Budget($"The most tokens; by default {TokenBudget.Default}")
        );
        step.CompletionSources.Add(_ => Skill.Names);
        return new Verb(
            "brief",
            "Print what an agent needs for this step",
            "spec brief",
            "spec brief plansession --budget 2000"
        )
            .With(step, budget)
            .Does(call =>
                call.Answer(
                    Core.Briefing.Brief.Of(
                        call.Store.Read(),
                        call.Context,
                        call.Optional(step) is { } name ? Skill.StepNamed(name) : null,
                        call.Get(budget) ?? TokenBudget.Default
                    ),
                    (printer, brief) => printer.Document(brief.Text)
                )
            );
    }

    public static Verb Handover()
    {
        var (budget, brief, copy) = (
            BudgetOptions.Budget($"The most tokens; by default {TokenBudget.Default}"),
            Verb.Flag("--short", "One paragraph"),
            CopyOption()
        );
        var target = new Option<string>("--for")
        {
            Description = "A coding agent, which can run spec, or a web chat, which cannot",
        }.AcceptOnlyFromAmong("agent", "chat");
        return new Verb(
            "handover",
            "Print all that another agent or chat needs to carry on",
            "spec handover",
            "spec handover --for chat --copy"
        )
            .With(budget, brief, target, copy)
            .Does(call =>
            {
                var most = call.Get(budget) ?? TokenBudget.Default;
                var result = call.Get(brief)
                    ? Core.Briefing.Handover.Short(call.Store, most)
                    : Core.Briefing.Handover.Of(call.Store, most, call.Get(target) == "chat");
                return call.Answer(
                    result,
                    Deliver(call, call.Get(copy), result.Text)
                        ? (_, _) => { }
                        : (printer, shown) => printer.Document(shown.Text)
                );
            });
    }

    public static Verb Pack()
    {
        var mentions = Verb.Several(
            "@MENTION",
            "A file, folder or glob, or @git-diff, @file-tree, @task, @session, @handover"
        );
        var (budget, copy) = (
            BudgetOptions.Budget("The most tokens; over it, long files become skeletons or are left out"),
            CopyOption()
        );
        var chunk = Verb.Flag("--chunk", "Cut nothing, and split it into numbered parts of at most --budget tokens");
        var part = new Option<int?>("--part") { Description = "With --chunk: only this part", HelpName = "N" };
        return new Verb(
            "pack",
            "Bundle code for a web chat",
            "spec pack @src @git-diff --budget 30000",
            "spec pack @src --chunk --budget 20000 --part 1 --copy"
        )
            .With(mentions, budget, chunk, part, copy)
            .Does(call =>
            {
                var packed = new PackBuilder(call.Store).Make(
                    [.. call.Get(mentions)],
                    call.Get(budget),
                    call.Get(chunk) || call.Get(part) is not null
                );
                var text = string.Join('\n', BudgetOptions.SelectPart(packed.Parts, call.Get(part)));
                call.Terminal.ErrorPrinter.Lines([
                    $"{Words.Count(packed.Files.Count, "file")}, {packed.Tokens} tokens{(packed.Parts.Count > 1 ? $", {packed.Parts.Count} parts" : "")}.",
                    .. packed
                        .Files.Where(file => file.As != "whole")
                        .GroupBy(file => file.As)
                        .Select(cut => $"{cut.Key}: {Words.List(cut.Select(file => file.Path))}"),
                ]);
                return call.Answer(
                    packed,
                    Deliver(call, call.Get(copy), text) ? (_, _) => { } : (printer, _) => printer.Document(text)
                );
            });
    }

    public static Verb Apply()
    {
        var file = Verb.Optional("FILE", "The reply; by default stdin");
        return new Verb("apply", "Apply the edits in a web chat's reply: all or none", "spec apply reply.md --dry-run")
            .With(file)
            .Writes(call =>
            {
                var (store, reply) = (call.Store, call.ReadInput(call.Optional(file) ?? "-"));
                return call.Answer(
                    store.Write("spec apply", project => ReplyApplier.Stage(project.Files, reply)),
                    (printer, applied) =>
                    {
                        printer.Diff(call.Context.DryRun ? "" : applied.Diff);
                        printer.Line($"{Words.Count(applied.Edits, "edit")}. `spec undo` takes them back.");
                    }
                );
            });
    }

    private static Option<bool> CopyOption() => Verb.Flag("--copy", "Put it on the clipboard");

    /// <summary>Whether the text went to the clipboard. If that fails it is printed, so nothing is lost.</summary>
    private static bool Deliver(CommandCall call, bool wantsCopy, string text)
    {
        var isCopied = wantsCopy && Clipboard.TryCopy(call.Context, text);
        call.Terminal.ErrorPrinter.Lines(
            !wantsCopy
                ? []
                :
                [
                    isCopied
                        ? "Copied to the clipboard."
                        : "No clipboard is in reach, so it is printed. On Linux, install wl-clipboard or xclip.",
                ]
        );
        return isCopied;
    }
}
