using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Workflow.Validation.Rules;

/// <summary>There are tasks, each can be read, and none is open.</summary>
internal sealed class TasksRule : ValidationRule
{
    public const string RuleName = "tasks";

    public override string Name => RuleName;

    /// <summary>What keeps a list from being finished. Completion and the quick track ask this too.</summary>
    public static List<RuleFault> FindFaults(TaskList tasks)
    {
        var faults = new List<RuleFault>();
        foreach (var problem in tasks.Problems)
        {
            var place = $"{tasks.File.Path}:{problem.Line}";
            faults.Add(new RuleFault(place, $"{place}: {problem.Message}"));
        }

        var openIds = tasks.Open.ConvertAll(task => task.Id);
        if (openIds.Count > 0)
        {
            var verb = openIds.Count == 1 ? "is" : "are";
            var progress = $"{tasks.Count.Done} of {tasks.Count.Total} done";
            var message = $"{Words.CommaList(openIds, 30)} {verb} still open ({progress}).";
            faults.Add(new RuleFault(string.Join(',', openIds), message));
        }

        if (tasks.Count.Total == 0)
        {
            faults.Add(new RuleFault(tasks.File.Path, "There is no task, and zero of zero is not complete."));
        }

        return faults;
    }

    public override RuleResult Evaluate(ValidationFacts facts)
    {
        var tasks = facts.Tasks;
        var faults = FindFaults(tasks);
        if (faults.Count == 0)
        {
            return Pass($"{tasks.Count.Done} of {tasks.Count.Total} done.");
        }

        if (tasks.Problems.Count > 0)
        {
            return Fail(faults, tasks.Problems[0].Fix);
        }

        if (tasks.Count.Total == 0)
        {
            return Fail(faults, "Run `spec task add TEXT`.");
        }

        return Fail(faults, "Finish each with `spec task done ID`, or run `spec task drop ID --why \"...\"`.");
    }
}
