using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Toolchains.DotNet;

namespace SpecFlowAgent.Core.Gates.Detection;

/// <summary>The <c>dotnet build</c> and <c>dotnet test</c> commands for a solution, or for loose projects.</summary>
internal static class DotNetGates
{
    private const string Toolchain = "dotnet";
    private const int MaxSearchDepth = 3;

    public static List<DetectedGate> Detect(FileStore files, RunContext context)
    {
        var solutions = ProductSolutions.FindCovering(files);
        if (solutions.Count == 0)
        {
            var projects = FindLooseProjects(files, context);
            return GatesFor(
                files,
                "",
                projects,
                projects.FindAll(project => SolutionFiles.LooksLikeTests(files, project))
            );
        }

        // A global.json chooses the SDK and the test platform only for commands that run at or below it.
        var byFolder = solutions.GroupBy(solution => FolderToRunIn(files, solution)).ToList();
        var gates = new List<DetectedGate>();
        foreach (var group in byFolder)
        {
            var prefix = byFolder.Count > 1 && group.Key.Length > 0 ? $"{AsciiText.Slugify(group.Key)}-" : "";
            var found = GatesFor(files, group.Key, [.. group], SolutionsToTest(files, group.Key, [.. group]));
            gates.AddRange(
                found.Select(each => each with { Gate = each.Gate with { Name = prefix + each.Gate.Name } })
            );
        }

        return gates;
    }

    /// <summary>Such as " -p:Name=Value" for each; null if a value cannot be written safely.</summary>
    public static string? PropertyOptions(IEnumerable<KeyValuePair<string, string>> properties)
    {
        var options = "";
        foreach (var (name, value) in properties)
        {
            // MSBuild would split the value at these.
            if (value.AsSpan().ContainsAny(';', ',') || ShellQuoting.QuotePath(value) is not { } quoted)
            {
                return null;
            }

            options += $" -p:{name}={quoted}";
        }

        return options;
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

    private static string FolderToRunIn(FileStore files, string solution)
    {
        var folders = ProjectPath.FoldersUpFrom(ProjectPath.FolderOf(solution));
        return folders.FirstOrDefault(folder => files.Exists(ProjectPath.Join(folder, GlobalJson.FileName))) ?? "";
    }

    private static List<DetectedGate> GatesFor(
        FileStore files,
        string folder,
        List<string> targets,
        List<string> testTargets
    )
    {
        var build = "dotnet build";
        var test = "dotnet test";
        if (!IsDefaultTarget(files, folder, targets))
        {
            build = string.Join(" && ", QuoteEach(folder, targets).Select(target => $"dotnet build {target}"));
            test = string.Join(
                " && ",
                QuoteEach(folder, testTargets).Select(target => TestCommand(files, target, folder))
            );
        }

        var cwd = folder.Length > 0 ? folder : null;
        Gate[] gates = [new("build", build) { Cwd = cwd }, new("test", test) { Cwd = cwd }];
        return [.. gates.Where(gate => gate.Run.Length > 0).Select(gate => new DetectedGate(Toolchain, gate))];
    }

    private static List<string> FindLooseProjects(FileStore files, RunContext context)
    {
        var tree = new WorkTree(files.Root, context);
        return [.. tree.FilesUnder("", MaxSearchDepth).Where(SolutionFiles.IsProject)];
    }

    /// <summary>Whether <c>dotnet</c> picks exactly this target in a folder when it is given none.</summary>
    private static bool IsDefaultTarget(FileStore files, string folder, List<string> targets)
    {
        var inFolder = files
            .FilesIn(folder)
            .FindAll(path => SolutionFiles.IsSolution(path) || SolutionFiles.IsProject(path));
        return inFolder.Count == 1 && targets.SequenceEqual(inFolder);
    }

    /// <summary>The paths as seen from a folder above them. One that cannot be quoted safely is left out.</summary>
    private static IEnumerable<string> QuoteEach(string folder, List<string> paths)
    {
        var prefixLength = ProjectPath.Join(folder, "").Length;
        return paths.Select(path => ShellQuoting.QuotePath(path[prefixLength..])).OfType<string>();
    }

    /// <summary>Microsoft.Testing.Platform fails on a solution without tests, where VSTest does nothing.</summary>
    private static List<string> SolutionsToTest(FileStore files, string folder, List<string> solutions)
    {
        if (!UsesTestingPlatform(files, folder))
        {
            return solutions;
        }

        var withTests = solutions.FindAll(solution =>
            SolutionFiles.TryProjectsIn(files, solution).Exists(project => SolutionFiles.LooksLikeTests(files, project))
        );
        return withTests.Count > 0 ? withTests : solutions;
    }

    public static bool UsesTestingPlatform(FileStore files, string folder) =>
        GlobalJson.Find(files.Root, folder)?.UsesTestingPlatform == true;
}
