using SpecFlowAgent.Cli.Commands.Options;
using SpecFlowAgent.Cli.Invocation;
using SpecFlowAgent.Cli.Output;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow.Prerequisites;

namespace SpecFlowAgent.Cli.Commands.Reports;

/// <summary><c>spec prereqs</c>.</summary>
internal static class PrereqsCommand
{
    public static Verb Build()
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
                var query = new PrerequisiteQuery(
                    call.Get(env),
                    call.List(tools),
                    call.List(files),
                    call.List(sessions),
                    call.Get(package)
                );
                var report = PrerequisiteChecker.Check(call.Store, query);
                return call.Answer(report, Print, isSuccess: report.Overall == Verdict.Pass);
            });
    }

    private static void Print(Printer printer, PrerequisiteReport report)
    {
        foreach (var (type, probes) in report.Groups())
        {
            foreach (var (name, probe) in probes)
            {
                printer.Status(probe.Status, $"{type} {name}: {probe.Info}");
            }
        }

        var unmet = report.Issues.Count;
        printer.Line(unmet == 0 ? "Everything is there." : $"{Words.Quantity(unmet, "prerequisite")} not met.");
    }
}
