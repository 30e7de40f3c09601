namespace SpecFlowAgent.Tests.Support;

public sealed class SharedTheoryAttribute : TheoryAttribute
{
    public SharedTheoryAttribute() => Skip = Places.WithoutShared;
}
