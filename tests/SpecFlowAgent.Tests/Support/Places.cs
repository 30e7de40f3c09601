using System.Runtime.CompilerServices;

namespace SpecFlowAgent.Tests.Support;

public static class Places
{
    public static string Repository { get; } = Path.GetFullPath(Path.Combine(Here(), "..", "..", ".."));

    public static string Shared => Environment.GetEnvironmentVariable("SPEC_SHARED");

    /// <summary>The installed tool if SPEC_TOOL names one, else the executable that was built with the tests.</summary>
    public static string Tool =>
        Environment.GetEnvironmentVariable("SPEC_TOOL")
        ?? Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "spec.exe" : "spec");

    public static string Packages => Environment.GetEnvironmentVariable("SPEC_PACKAGES");

    public static string WindowsTool => Environment.GetEnvironmentVariable("SPEC_WINE");

    public static string Corpus(string project) => Path.Combine(Shared, "corpus", project);

    internal static string WithoutShared =>
        Directory.Exists(Path.Combine(Shared ?? "?", "corpus"))
            ? null
            : "Set SPEC_SHARED to the folder that holds the real projects and chats.";

    internal static string WithoutUnix => OperatingSystem.IsWindows() ? "It needs sh or symbolic links." : null;

    private static string Here([CallerFilePath] string path = "") => Path.GetDirectoryName(path);
}
