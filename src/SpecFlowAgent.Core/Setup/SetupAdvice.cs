using SpecFlowAgent.Core.Gates.Detection;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Setup;

/// <summary>Tells the user what <c>spec init</c> did not do, or could not find out by itself.</summary>
internal static class SetupAdvice
{
    public static IEnumerable<string> For(ProjectView project, SetupOptions options, SetupResult result)
    {
        if (result.Adopted && options.Name is not null && options.Name != project.State.ProjectName)
        {
            yield return $"The project keeps its name, '{project.State.ProjectName}'.";
        }

        if (result.Adopted && options.Description is not null && options.Description != project.State.Description)
        {
            yield return $"The description was not changed; say it under Overview in {project.PrdPath}.";
        }

        if (result.Gates.Count == 0)
        {
            yield return "No build or tests were found yet. "
                + "They are detected once a project file exists, or run `spec gates add test \"COMMAND\"`.";
        }

        var declined = new OwnCommandGates(project.Files).FindUnsafe().Except(result.Gates.Select(gate => gate.Run));
        foreach (var command in declined)
        {
            yield return $"`{command}` is no gate, since it ships the code or rewrites it. Add its checks as gates.";
        }

        var detection = result.MonorepoDetection;
        if (detection.Detected && result.Monorepo is null)
        {
            var packages = Words.CommaList(detection.Packages.Select(package => package.Path));
            yield return $"This looks like a monorepo ({detection.Indicator}: {packages}). "
                + "Confirm with `spec init --monorepo` or `spec init --no-monorepo`.";
        }

        if (result.Agents.Count == 0)
        {
            yield return "No coding agent was found. Name yours to get the skills: `spec agents install claude`.";
        }
    }
}
