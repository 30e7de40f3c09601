namespace SpecFlowAgent.Benchmarks;

/// <summary>
/// The project graph of a generated solution: 20 chains of 10 projects, each referencing the one before.
/// </summary>
internal static class GraphBenchmark
{
    private const int ProjectCount = 200;
    private const int ChainLength = 10;
    private const int ChangedProject = 57;

    /// <summary>The changed project and the rest of its chain.</summary>
    private static readonly string[] ExpectedAffected = ["P57", "P58", "P59"];

    public static void Run(Bench bench)
    {
        WriteSolution(bench);
        bench.Spec("init", "--agent", "roo");
        bench.CommitAll();
        bench.WriteFile(SourcePath(ChangedProject), "class Changed;");
        RequireExpectedAffected(bench);

        Table.Header($"{ProjectCount} projects, one changed, three affected", "Time (ms)");
        Table.Row("`spec projects --affected`, cold", bench.TimeSlowSpec("projects", "--affected", "--refresh"));
        Table.Row("`spec projects --affected`, cached", bench.TimeSpec("projects", "--affected"));
        Table.Row("`spec map`, cached", bench.TimeSpec("map"));
        Table.Row("`dotnet msbuild -getProperty -getItem`, for one of the projects", TimeMSBuild(bench));
    }

    private static void WriteSolution(Bench bench)
    {
        var entries = new List<string>();
        for (var index = 0; index < ProjectCount; index++)
        {
            bench.WriteFile(ProjectPath(index), ProjectXml(index));
            bench.WriteFile(SourcePath(index), $"class C{index};");
            entries.Add($"<Project Path=\"{ProjectPath(index)}\" />");
        }

        bench.WriteFile("All.slnx", $"<Solution>{string.Concat(entries)}</Solution>");
    }

    private static string ProjectXml(int index)
    {
        var startsChain = index % ChainLength == 0;
        var reference = startsChain ? "" : $"<ProjectReference Include=\"../{ProjectPath(index - 1)}\" />";
        return "<Project Sdk=\"Microsoft.NET.Sdk\">"
            + "<PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup>"
            + $"<ItemGroup>{reference}</ItemGroup>"
            + "</Project>";
    }

    private static void RequireExpectedAffected(Bench bench)
    {
        var listing = bench.SpecJson("projects", "--affected", "--json");
        var projects = listing?["projects"]?.AsArray() ?? [];
        var affected = projects.Select(project => $"{project?["name"]}").ToList();
        if (!affected.SequenceEqual(ExpectedAffected))
        {
            var names = string.Join(", ", affected);
            throw new InvalidOperationException($"A change in P{ChangedProject} selected {names}.");
        }
    }

    private static double TimeMSBuild(Bench bench)
    {
        var project = ProjectPath(ChangedProject);
        string[] arguments = ["msbuild", project, "-getProperty:TargetFramework", "-getItem:ProjectReference"];
        return bench.Time(() => bench.Run("dotnet", arguments));
    }

    private static string ProjectPath(int index) => $"P{index}/P{index}.csproj";

    private static string SourcePath(int index) => $"P{index}/Code.cs";
}
