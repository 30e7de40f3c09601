namespace SpecFlowAgent.Tests.Support;

public sealed class RunnerFactAttribute : FactAttribute
{
    /// <param name="needs">What <see cref="Runners.Without(string[])"/> takes.</param>
    public RunnerFactAttribute(params string[] needs) => Skip = Runners.Without(needs);
}
