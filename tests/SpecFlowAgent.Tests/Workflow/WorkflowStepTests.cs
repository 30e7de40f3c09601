using SpecFlowAgent.Core.Briefing;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Tests.Workflow;

public class WorkflowStepTests
{
    [Fact]
    public void The_steps_are_the_skills()
    {
        var steps = Enum.GetValues<WorkflowStep>().Where(step => step != WorkflowStep.Done);

        Assert.Equal(Skill.Names.Order(), steps.Select(step => step.ToName()).Order());
    }
}
