namespace SpecFlowAgent.Tests.Support;

public sealed class WineFactAttribute : FactAttribute
{
    public WineFactAttribute() =>
        Skip =
            File.Exists(Places.WindowsTool) && OperatingSystem.IsLinux()
                ? null
                : "Set SPEC_WINE to a spec.exe that was published for win-x64, and install Wine. `.ci/wine` does both.";
}
