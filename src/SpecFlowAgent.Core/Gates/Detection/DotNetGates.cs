using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Toolchains.DotNet;

namespace SpecFlowAgent.Core.Gates.Detection;

/// <summary>The <c>dotnet build</c> and <c>dotnet test</c> commands for a solution, or for loose projects.</summary>
internal static class DotNetGates
{
    private const string Toolchain = "dotnet";
    private const int MaxSearchDepth = 3;

    public static List<DetectedGate> Detect(FileStore files, RunContext context)
    {
        var solutions = SolutionFiles.FindCovering(files);
        var targets = solutions.Count > 0 ? solutions : FindLooseProjects(files, context);
        if (IsDefaultTarget(files, targets))
        {
            return
            [
                new DetectedGate(Toolchain, "build", "dotnet build"),
                new DetectedGate(Toolchain, "test", "dotnet test"),
            ];
        }

        var testTargets =
            solutions.Count > 0
                ? SolutionsToTest(files, solutions)
                : targets.FindAll(target => SolutionFiles.LooksLikeTests(files, target));
        var builds = QuoteEach(targets).Select(target => $"dotnet build {target}");
        var tests = QuoteEach(testTargets).Select(target => TestCommand(files, target));
        List<DetectedGate> gates =
        [
            new DetectedGate(Toolchain, "build", string.Join(" && ", builds)),
            new DetectedGate(Toolchain, "test", string.Join(" && ", tests)),
        ];
        return gates.FindAll(detected => detected.Gate.Run.Length > 0);
    }

    /// <summary>The <c>dotnet test</c> command for one solution or project, to be run in a folder.</summary>
    public static string TestCommand(FileStore files, string quotedPath, string folder = "")
    {
        if (!UsesTestingPlatform(files, folder))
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

    /// <summary>Microsoft.Testing.Platform fails on a solution without tests, where VSTest does nothing.</summary>
    private static List<string> SolutionsToTest(FileStore files, List<string> solutions)
    {
        if (!UsesTestingPlatform(files, ""))
        {
            return solutions;
        }

        var withTests = solutions.FindAll(solution =>
            SolutionFiles.TryProjectsIn(files, solution).Exists(project => SolutionFiles.LooksLikeTests(files, project))
        );
        return withTests.Count > 0 ? withTests : solutions;
    }

    private static bool UsesTestingPlatform(FileStore files, string folder) =>
        GlobalJson.Find(files.Root, folder)?.UsesTestingPlatform == true;
}
