using SpecFlowAgent.Core.Plan;

namespace SpecFlowAgent.Core.Workflow.Tasks;

/// <summary>What <see cref="DotNetTaskChecks"/> found for a task that has no check of its own.</summary>
/// <param name="Gates">What to build or test.</param>
/// <param name="UncompiledFiles">The task's source files that no project compiles.</param>
/// <param name="Warning">Why there is nothing to run, if the projects could not be read.</param>
internal sealed record AutomaticChecks(List<Gate> Gates, List<string> UncompiledFiles, string? Warning = null);
