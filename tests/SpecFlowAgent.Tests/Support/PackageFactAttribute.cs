namespace SpecFlowAgent.Tests.Support;

public sealed class PackageFactAttribute : FactAttribute
{
    public PackageFactAttribute() =>
        Skip = Places.Packages is null
            ? "Set SPEC_PACKAGES to a folder with the pointer, linux-x64 and any packages."
            : null;
}
