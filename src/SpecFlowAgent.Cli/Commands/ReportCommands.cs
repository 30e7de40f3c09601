using System.CommandLine;
using SpecFlowAgent.Cli.Commands.Options;
using SpecFlowAgent.Cli.Invocation;
using SpecFlowAgent.Cli.Output;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Toolchains.DotNet;
using SpecFlowAgent.Core.Workflow.Prerequisites;
using SpecFlowAgent.Core.Workflow.Status;

namespace SpecFlowAgent.Cli.Commands;

/// <summary>The commands that only report: status, analyze, prereqs, projects.</summary>
internal static class ReportCommands
{
    public static (Option<bool> Affected, Option<string?> Since) AffectedOptions(string description) =>
        (
            Verb.Flag("--affected", description),
            Verb.Value(
                "--since",
                "REF",
                "With --affected: count what was committed since this branch, tag or commit too"
            )
        );

    public static List<string>? ChangedFiles(CommandCall call, Option<bool> affected, Option<string?> since) =>
        call.Get(affected) || call.Get(since) is not null
            ? AffectedProjects.ChangedFiles(call.Store.OpenWorkTree(), call.Store.Root, call.Get(since))
            : null;

    public static Verb Analyze()
    {
        var (package, sessions) = (
            PackageOption.Create(),
            Verb.Flag("--sessions", "Add every session folder, with its task count and verdict")
        );
        return new Verb(
            "analyze",
            "Print the project's state as facts",
            "spec analyze --json",
            "spec analyze --json --sessions"
        )
            .With(package, sessions)
            .Does(call =>
                call.Answer(ProjectAnalysis.Of(call.Store, call.Get(package), call.Get(sessions)), (printer, facts) =>
                {
                    printer.Line($"Project: {facts.Project}");
                    printer.Line(
                        $"Current session: {facts.CurrentSession ?? "none"}",
                        facts.CurrentTasks is { } tasks ? $" ({tasks.Done}/{tasks.Total} tasks)" : ""
                    );
                    printer.Line($"Completed sessions: {facts.CompletedSessionsCount}");
                    printer.Lines(
                        facts.Phases.Select(phase =>
                            $"Phase {phase.Number:00}: {phase.Name} ({phase.Status}, {Words.Count(phase.SessionCount, "session")}){(phase.Number == facts.CurrentPhase ? ", current" : "")}"
                        )
                    );
                    printer.Lines(
                        facts.CandidateSessions.Select(stub => $"  [{(stub.Completed ? 'x' : ' ')}] {stub.Path}")
                    );
                    printer.Lines(
                        (facts.Sessions ?? []).Select(each =>
                            $"{each.Path}: {each.Tasks?.Done ?? 0}/{each.Tasks?.Total ?? 0} tasks, validation {each.Validation?.ToName() ?? "none"}{(each.Completed ? ", completed" : "")}"
                        )
                    );
                    printer.Next(facts.Next);
                })
            );
    }

    public static Verb Prereqs()
    {
        var env = Verb.Flag("--env", "Check the SDKs, the workspace and the database tools (the default)", "-e");
        var tools = Verb.Values("--tools", "a,b", "Programs that must be on the PATH", "-t");
        var files = Verb.Values("--files", "a,b", "Files that must exist, from the project root", "-f");
        var sessions = Verb.Values("--prereqs", "id,id", "Sessions that must be complete", "-p");
        var package = PackageOption.Create();
        return new Verb(
            "prereqs",
            "Check that everything is there to start",
            "spec prereqs",
            "spec prereqs --env --tools docker,node --files .env"
        )
            .With(env, tools, files, sessions, package)
            .Does(call =>
            {
                var result = PrerequisiteReport.Check(
                    call.Store,
                    new(call.Get(env), call.List(tools), call.List(files), call.List(sessions), call.Get(package))
                );
                return call.Answer(result, Print, result.Overall == Verdict.Pass);
            });

        static void Print(Printer printer, PrerequisiteReport result)
        {
            foreach (
                var (type, probe) in result
                    .Groups()
                    .SelectMany(group => group.Probes.Select(probe => (group.Type, probe)))
            )
            {
                printer.Status(probe.Value.Status, $"{type} {probe.Key}: {probe.Value.Info}");
            }

            printer.Line(
                result.Issues.Count == 0
                    ? "Everything is there."
                    : $"{Words.Count(result.Issues.Count, "prerequisite")} not met."
            );
        }
    }

    public static Verb Projects()
    {
        var (affected, since) = AffectedOptions("Only the projects that the uncommitted changes reach");
        var solution = Verb.Value("--solution", "FILE", "Only the projects of this .sln, .slnx or .slnf");
        var refresh = Verb.Flag("--refresh", "Evaluate again, ignoring the cache");
        return new Verb(
            "projects",
            "List the .NET projects as MSBuild evaluates them",
            "spec projects",
            "spec projects --affected --since main"
        )
            .With(affected, since, solution, refresh)
            .Does(call =>
                call.Answer(
                    DotNetProjectListing.Of(
                        call.Store,
                        call.Get(solution),
                        ChangedFiles(call, affected, since),
                        call.Get(refresh)
                    ),
                    (printer, listing) =>
                    {
                        foreach (var project in listing.Projects)
                        {
                            printer.Line(
                                new(project.Path, TextStyle.Bold),
                                project.Error is { } error
                                    ? new StyledText($"  not evaluated: {error}", TextStyle.Red)
                                    : $"  {(project.IsTest ? "tests" : project.OutputKind)}, {string.Join(", ", project.TargetFrameworks)}"
                            );
                            printer.Lines(
                                project.References.Select(reference => $"-> {reference}"),
                                "  ",
                                TextStyle.Dim
                            );
                        }

                        printer.Line(
                            listing.Changed is { } changed
                                ? $"{Words.Count(changed.Count, "changed file")}, {Words.Count(listing.Projects.Count, "project")} affected."
                                : $"{Words.Count(listing.Projects.Count, "project")}."
                        );
                    }
                )
            );
    }
}
