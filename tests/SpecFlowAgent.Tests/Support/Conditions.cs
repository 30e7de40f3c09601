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

    public static string Corpus(string project) => Path.Combine(Shared, "corpus", project);

    internal static string WithoutShared =>
        Directory.Exists(Path.Combine(Shared ?? "?", "corpus"))
            ? null
            : "Set SPEC_SHARED to the folder that holds the real projects and chats.";

    internal static string WithoutUnix => OperatingSystem.IsWindows() ? "It needs sh or symbolic links." : null;

    private static string Here([CallerFilePath] string path = "") => Path.GetDirectoryName(path);
}

public sealed class SharedFactAttribute : FactAttribute
{
    public SharedFactAttribute() => Skip = Places.WithoutShared;
}

public sealed class SharedTheoryAttribute : TheoryAttribute
{
    public SharedTheoryAttribute() => Skip = Places.WithoutShared;
}

public sealed class UnixFactAttribute : FactAttribute
{
    public UnixFactAttribute() => Skip = Places.WithoutUnix;
}

public sealed class HostFactAttribute : FactAttribute
{
    /// <param name="program">The agent's program, in the node_modules under SPEC_HOSTS.</param>
    public HostFactAttribute(string program) =>
        Skip = Places.WithoutUnix
            ?? (File.Exists(PathOf(program)) ? null : $"Set SPEC_HOSTS to a folder where npm has installed {program}.");

    public static string PathOf(string program) =>
        Path.Combine(Environment.GetEnvironmentVariable("SPEC_HOSTS") ?? "?", "node_modules", ".bin", program);
}

public sealed class BrowserFactAttribute : FactAttribute
{
    public BrowserFactAttribute(bool needsShared = false) =>
        Skip =
            Browser is null ? "Install Chromium, or set SPEC_BROWSER to it."
            : needsShared ? Places.WithoutShared
            : null;

    public static string Browser =>
        Environment.GetEnvironmentVariable("SPEC_BROWSER")
        ?? "chromium google-chrome"
            .Split(' ')
            .Select(name => Core.Projects.Programs.Find(new(".", Environment.GetEnvironmentVariable), name))
            .FirstOrDefault(path => path is not null);
}

public sealed class PackageFactAttribute : FactAttribute
{
    public PackageFactAttribute() =>
        Skip = Places.Packages is null
            ? "Set SPEC_PACKAGES to a folder with the pointer, linux-x64 and any packages."
            : null;
}
