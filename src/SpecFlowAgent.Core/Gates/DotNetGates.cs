using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Toolchains.DotNet;

namespace SpecFlowAgent.Core.Gates;

/// <summary>The <c>dotnet build</c> and <c>dotnet test</c> commands for a solution, or for loose projects.</summary>
internal static class DotNetGates
{
    private const string Toolchain = "dotnet";
    private const int MaxSearchDepth = 3;

    public static List<DetectedGate> Detect(FileStore files, RunContext context)
    {
        var solution = SolutionFiles.Find(files).FirstOrDefault();
        var targets = solution is null ? FindLooseProjects(files, context) : [solution];
        if (IsDefaultTarget(files, targets))
        {
            return
            [
                new DetectedGate(Toolchain, "build", "dotnet build"),
                new DetectedGate(Toolchain, "test", "dotnet test"),
            ];
        }

        var testTargets = targets.Where(target => target == solution || SolutionFiles.LooksLikeTests(files, target));
        var builds = QuoteEach(targets).Select(target => $"dotnet build {target}");
        var tests = QuoteEach(testTargets).Select(target => TestCommand(files, target));
        List<DetectedGate> gates =
        [
            new DetectedGate(Toolchain, "build", string.Join(" && ", builds)),
            new DetectedGate(Toolchain, "test", string.Join(" && ", tests)),
        ];
        return gates.FindAll(detected => detected.Gate.Run.Length > 0);
    }

    /// <summary>The <c>dotnet test</c> command for one solution or project.</summary>
    public static string TestCommand(FileStore files, string quotedPath)
    {
        if (!UsesTestingPlatform(files))
        {
            return $"dotnet test {quotedPath}";
        }

        // Microsoft.Testing.Platform wants the path behind an option.
        var option = SolutionFiles.IsSolution(quotedPath.Trim('"')) ? "--solution" : "--project";
        return $"dotnet test {option} {quotedPath}";
    }

    private static List<string> FindLooseProjects(FileStore files, RunContext context)
    {
        var tree = new WorkTree(files.Root, context);
        return [.. tree.FilesUnder("", MaxSearchDepth).Where(SolutionFiles.IsProject)];
    }

    /// <summary>Whether <c>dotnet</c> picks exactly this target when it is given none.</summary>
    private static bool IsDefaultTarget(FileStore files, List<string> targets)
    {
        var inRoot = files.FilesIn("").FindAll(path => SolutionFiles.IsSolution(path) || SolutionFiles.IsProject(path));
        return inRoot.Count == 1 && targets.SequenceEqual(inRoot);
    }

    /// <summary>Leaves out a path that cannot be quoted safely.</summary>
    private static IEnumerable<string> QuoteEach(IEnumerable<string> paths) =>
        paths.Select(ShellQuoting.QuotePath).OfType<string>();

    private static bool UsesTestingPlatform(FileStore files)
    {
        var globalJson = JsonFile.TryRead(files, "global.json");
        return globalJson?.Root["test"]?["runner"]?.String == "Microsoft.Testing.Platform";
    }
}
