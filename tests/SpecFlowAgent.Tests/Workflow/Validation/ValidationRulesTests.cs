using SpecFlowAgent.Core.Workflow.Validation;

namespace SpecFlowAgent.Tests.Workflow.Validation;

public class ValidationRulesTests
{
    [Fact]
    public void Every_rule_is_listed_once_under_a_name_of_its_own()
    {
        var written = typeof(ValidationRule)
            .Assembly.GetTypes()
            .Where(type => type.IsSubclassOf(typeof(ValidationRule)));

        Assert.Equivalent(
            written.Select(type => type.Name),
            ValidationRules.All.Select(rule => rule.GetType().Name),
            strict: true
        );
        Assert.Distinct(ValidationRules.All.Select(rule => rule.Name));
    }
}
