namespace SpecFlowAgent.Tests.Support;

public sealed class HostFactAttribute : FactAttribute
{
    /// <param name="program">The agent's program, in the node_modules under SPEC_HOSTS.</param>
    public HostFactAttribute(string program) =>
        Skip = Places.WithoutUnix
            ?? (File.Exists(PathOf(program)) ? null : $"Set SPEC_HOSTS to a folder where npm has installed {program}.");

    public static string PathOf(string program) =>
        Path.Combine(Environment.GetEnvironmentVariable("SPEC_HOSTS") ?? "?", "node_modules", ".bin", program);
}
