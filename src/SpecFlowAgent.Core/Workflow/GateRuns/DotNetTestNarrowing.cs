using SpecFlowAgent.Core.Gates;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Toolchains.DotNet;
using SpecFlowAgent.Core.Toolchains.DotNet.Evaluation;

namespace SpecFlowAgent.Core.Workflow.GateRuns;

/// <summary>
/// For <c>--affected</c>: narrows a gate of <c>dotnet test</c> commands to the projects that a change reaches.
/// Wherever it is not certain that the rest cannot fail, the command runs whole.
/// </summary>
internal sealed class DotNetTestNarrowing(ProjectStore store, FileStore files, List<string> changed)
{
    /// <summary>Files beside or above a solution that change how all of it is built.</summary>
    private static readonly string[] SolutionWideFiles =
    [
        "Directory.Build.rsp",
        "Directory.Solution.props",
        "Directory.Solution.targets",
    ];

    /// <summary>
    /// These count from where the command runs, or from the solution, and not only from each project.
    /// </summary>
    private static readonly string[] ToolSettings = [GlobalJson.FileName, "nuget.config"];

    public Narrowing Narrow(Gate gate)
    {
        if (DotNetTestCommand.ParseAll(files, gate) is not { } commands)
        {
            var isDotNetTest = gate.Run.Contains("dotnet test", StringComparison.Ordinal);
            return Narrowing.Whole(gate.Run, isDotNetTest ? "not all of its command is understood" : null);
        }

        if (changed.Count == 0)
        {
            return new Narrowing(Commands: []);
        }

        try
        {
            var folder = ProjectPath.Normalize(gate.Cwd ?? "");
            var parts = commands.ConvertAll(command => NarrowCommand(command, folder));
            var doubt = parts.Select(part => part.Doubt).FirstOrDefault(each => each is not null);
            return new Narrowing([.. parts.SelectMany(part => part.Commands).Distinct()], doubt);
        }
        catch (SpecException error) when (error.Code != GitProcess.FailureCode)
        {
            return Narrowing.Whole(gate.Run, Words.ToSingleLine(error.Message).TrimEnd('.'));
        }
    }

    private Narrowing NarrowCommand(DotNetTestCommand command, string folder)
    {
        var build = new TestBuild(store, files, command, folder);
        if (FindDoubtInSettings(command, build, folder) is { } inSettings)
        {
            return Narrowing.Whole(command.Text, inSettings);
        }

        var reached = AffectedProjects.FindUsers(changed, build.Projects, files);
        var tests = reached.FindAll(build.Tests.Contains);
        if ((FindDoubtInProjects(build) ?? FindDoubtInUntested(build, reached, tests)) is { } doubt)
        {
            return Narrowing.Whole(command.Text, doubt);
        }

        // Run together they are quicker than one by one.
        if (tests.Count > 1 && tests.Count == build.Tests.Count)
        {
            return Narrowing.Whole(command.Text, "the change reaches all of its tests");
        }

        var commands = tests.Select(build.CommandFor).OfType<string>().ToList();
        return commands.Count == tests.Count
            ? new Narrowing(commands)
            : Narrowing.Whole(command.Text, "a path cannot be quoted safely");
    }

    private string? FindDoubtInSettings(DotNetTestCommand command, TestBuild build, string folder)
    {
        if (build.Solution?.Peculiarity is { } peculiarity)
        {
            return peculiarity;
        }

        var foldersAbove = ProjectPath
            .FoldersUpFrom(ProjectPath.FolderOf(command.Target))
            .Union(ProjectPath.FoldersUpFrom(folder))
            .ToList();
        var solutionWide = foldersAbove.SelectMany(above =>
            SolutionWideFiles.Select(name => ProjectPath.Join(above, name))
        );
        if (solutionWide.FirstOrDefault(files.Exists) is { } file)
        {
            return $"{file} may change how it is built";
        }

        var setting = changed.Find(path =>
            IsToolSetting(path, foldersAbove) || SolutionFiles.IsSolution(path) || IsNamedIn(command, path)
        );
        return setting is null ? null : $"{setting} changed";
    }

    private static bool IsToolSetting(string path, List<string> folders) =>
        ToolSettings.Contains(ProjectPath.NameOf(path), StringComparer.OrdinalIgnoreCase)
        && folders.Contains(ProjectPath.FolderOf(path));

    private static bool IsNamedIn(DotNetTestCommand command, string path) =>
        command.Options.Exists(word => word.Contains(ProjectPath.NameOf(path), StringComparison.Ordinal));

    private string? FindDoubtInProjects(TestBuild build)
    {
        if (build.Projects.Find(project => project.Error is not null) is { } broken)
        {
            return $"{broken.Path} cannot be evaluated";
        }

        // A file may belong to a project that this command never builds.
        if (AffectedProjects.FindUnaccounted(changed, build.Projects, files) is null)
        {
            return null;
        }

        List<EvaluatedProject> all = [.. build.Projects, .. new ProjectGraph(store.Root, store.Context).Load()];
        var unaccounted = AffectedProjects.FindUnaccounted(changed, all, files);
        return unaccounted is null ? null : $"no project accounts for {unaccounted}";
    }

    /// <summary>The whole command can also fail over a project that no selected test builds.</summary>
    private string? FindDoubtInUntested(TestBuild build, List<EvaluatedProject> reached, List<EvaluatedProject> tests)
    {
        if (reached.Find(build.MayHoldUnseenTests) is { } disguised)
        {
            return $"{disguised.Path} may hold tests";
        }

        // A solution builds such a reference in its default configuration, or not at all.
        if (
            build.Solution is { } solution
            && reached.Find(project => !solution.Built.Contains(project.Path)) is { } stray
        )
        {
            return $"the solution does not build {stray.Path} itself";
        }

        // Under Microsoft.Testing.Platform, what is built and what is left out differs between versions of the SDK.
        if (build.UsesTestingPlatform && build.Solution?.LeftOut.Count > 0)
        {
            return $"the solution leaves {build.Solution.LeftOut[0]} out of its build";
        }

        // VSTest restores every project, and builds only the tests and what they reference.
        var mayBreakRestore = build.Projects.Exists(project => project.Inputs.Intersect(changed).Any());
        var untested = reached.Except(build.WithReferences(tests)).FirstOrDefault();
        if (untested is not null && (mayBreakRestore || build.UsesTestingPlatform))
        {
            return $"the change reaches {untested.Path}, which none of its tests builds";
        }

        return null;
    }
}
