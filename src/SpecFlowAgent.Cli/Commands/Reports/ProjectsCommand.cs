using SpecFlowAgent.Cli.Commands.Options;
using SpecFlowAgent.Cli.Invocation;
using SpecFlowAgent.Cli.Output;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow.Status;

namespace SpecFlowAgent.Cli.Commands.Reports;

/// <summary><c>spec projects</c>.</summary>
internal static class ProjectsCommand
{
    public static Verb Build()
    {
        var affected = new AffectedOptions("Only the projects that the uncommitted changes reach");
        var solution = Verb.Value("--solution", "FILE", "Only the projects of this .sln, .slnx or .slnf");
        var refresh = Verb.Flag("--refresh", "Evaluate again, ignoring the cache");
        return new Verb(
            "projects",
            "List the .NET projects as MSBuild evaluates them",
            "spec projects",
            "spec projects --affected --since main"
        )
            .With(affected.Affected, affected.Since, solution, refresh)
            .Does(call =>
            {
                var changedFiles = affected.ChangedFiles(call);
                var listing = DotNetProjectListing.Of(call.Store, call.Get(solution), changedFiles, call.Get(refresh));
                return call.Answer(listing, Print);
            });
    }

    private static void Print(Printer printer, DotNetProjectListing listing)
    {
        foreach (var project in listing.Projects)
        {
            printer.Line(new(project.Path, TextStyle.Bold), Describe(project));
            printer.Lines(project.References.Select(reference => $"-> {reference}"), "  ", TextStyle.Dim);
        }

        var projects = Words.Quantity(listing.Projects.Count, "project");
        if (listing.Changed is null)
        {
            printer.Line($"{projects}.");
        }
        else
        {
            printer.Line($"{Words.Quantity(listing.Changed.Count, "changed file")}, {projects} affected.");
        }
    }

    private static StyledText Describe(DotNetProjectInfo project)
    {
        if (project.Error is not null)
        {
            return new StyledText($"  not evaluated: {project.Error}", TextStyle.Red);
        }

        var kind = project.IsTest ? "tests" : project.OutputKind;
        return $"  {kind}, {string.Join(", ", project.TargetFrameworks)}";
    }
}
