namespace SpecFlowAgent.Tests.Support;

public sealed class UnixFactAttribute : FactAttribute
{
    public UnixFactAttribute() => Skip = Places.WithoutUnix;
}
