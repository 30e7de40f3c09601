namespace SpecFlowAgent.Tests.Support;

public sealed class RunnerTheoryAttribute : TheoryAttribute
{
    /// <param name="needs">What <see cref="Runners.Without(string[])"/> takes.</param>
    public RunnerTheoryAttribute(params string[] needs) => Skip = Runners.Without(needs);
}
