using System.Text.Json.Nodes;

namespace SpecFlowAgent.Benchmarks;

/// <summary>The project graph of a generated solution: 20 chains of 10 projects, each referencing the one before.</summary>
internal static class GraphBenchmark
{
    private const int Count = 200;

    public static void Run(Bench bench)
    {
        var paths = Enumerable.Range(0, Count).Select(index => $"P{index}/P{index}.csproj").ToList();
        foreach (var (index, path) in paths.Index())
        {
            var reference = index % 10 == 0 ? "" : $"<ProjectReference Include=\"../{paths[index - 1]}\" />";
            bench.Write(
                path,
                $"<Project Sdk=\"Microsoft.NET.Sdk\"><PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup><ItemGroup>{reference}</ItemGroup></Project>"
            );
            bench.Write($"P{index}/Code.cs", $"class C{index};");
        }

        bench.Write(
            "All.slnx",
            $"<Solution>{string.Concat(paths.Select(path => $"<Project Path=\"{path}\" />"))}</Solution>"
        );
        bench.Spec("init", "--agent", "roo");
        bench.Commit();
        bench.Write("P57/Code.cs", "class Changed;");
        var affected = JsonNode
            .Parse(bench.Spec("projects", "--affected", "--json"))
            ?["projects"]?.AsArray()
            .Select(project => $"{project?["name"]}")
            ?? [];
        if (!affected.SequenceEqual(["P57", "P58", "P59"]))
        {
            throw new InvalidOperationException($"A change in P57 selected {string.Join(", ", affected)}.");
        }

        Bench.Header($"{Count} projects, one changed, three affected", "Time (ms)");
        Bench.Row(
            "`spec projects --affected`, cold",
            bench.Time(() => bench.Spec("projects", "--affected", "--refresh"), times: 3)
        );
        Bench.Row("`spec projects --affected`, cached", bench.Time(() => bench.Spec("projects", "--affected")));
        Bench.Row(
            "`dotnet msbuild -getProperty -getItem`, for one of the projects",
            bench.Time(() =>
                bench.Run("dotnet", "msbuild", paths[57], "-getProperty:TargetFramework", "-getItem:ProjectReference")
            )
        );
    }
}
