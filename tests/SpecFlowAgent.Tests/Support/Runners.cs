using SpecFlowAgent.Core.Processes;

namespace SpecFlowAgent.Tests.Support;

/// <summary>The real test runners of other stacks, which a fresh machine may lack.</summary>
public static class Runners
{
    /// <summary>Where npm has installed the packages of <c>tests/runners</c>.</summary>
    public static string NodeModules =>
        Path.Combine(Environment.GetEnvironmentVariable("SPEC_RUNNERS") ?? "?", "node_modules");

    /// <summary>Why a test cannot run; null if it can.</summary>
    /// <param name="needs">Programs on the PATH, "packages" for <see cref="NodeModules"/>, or "slow".</param>
    public static string Without(string[] needs) =>
        Places.WithoutUnix ?? needs.Select(Without).FirstOrDefault(reason => reason is not null);

    private static string Without(string need) =>
        need switch
        {
            "slow" => Environment.GetEnvironmentVariable("SPEC_SLOW") is null
                ? "Set SPEC_SLOW to run the slow tests."
                : null,
            "packages" => Directory.Exists(NodeModules)
                ? null
                : "Set SPEC_RUNNERS to a folder where npm has installed tests/runners.",
            _ => ProgramLocator.Find(new(".", Environment.GetEnvironmentVariable), need) is null
                ? $"Install {need}."
                : null,
        };
}
