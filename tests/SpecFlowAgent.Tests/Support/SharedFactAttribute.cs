namespace SpecFlowAgent.Tests.Support;

public sealed class SharedFactAttribute : FactAttribute
{
    public SharedFactAttribute() => Skip = Places.WithoutShared;
}
