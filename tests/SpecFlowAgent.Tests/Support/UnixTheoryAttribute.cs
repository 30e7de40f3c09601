namespace SpecFlowAgent.Tests.Support;

public sealed class UnixTheoryAttribute : TheoryAttribute
{
    public UnixTheoryAttribute() => Skip = Places.WithoutUnix;
}
