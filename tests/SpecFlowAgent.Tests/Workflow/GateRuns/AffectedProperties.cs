using static SpecFlowAgent.Tests.Support.DotNetFiles;

namespace SpecFlowAgent.Tests.Workflow.GateRuns;

/// <summary>
/// Random solutions and changes. The model knows what each test really depends on, and a stand-in for
/// <c>dotnet test</c> fails accordingly. MSBuild's evaluation is the real one.
/// </summary>
public class AffectedProperties
{
    private const int Solutions = 5;
    private const int ChangesPerSolution = 8;

    // A line of "failing" is a target that fails. One of "rooted" also fails without the solution's folder.
    private const string StandIn = """
        [ "$1" = test ] || exec $real "$@"
        case "$*" in *-p:SolutionDir=*) ;; *) grep -qxF "$2" "$scratch/rooted" && exit 1 ;; esac
        grep -qxF "$2" "$scratch/failing" && exit 1
        echo 'Passed!  - Failed: 0, Passed: 1, Skipped: 0, Total: 1'
        """;

    [UnixFact]
    public void The_affected_run_fails_exactly_when_the_whole_gate_does()
    {
        var outcomes = new List<(bool Fails, bool WasNarrowed)>();
        for (var seed = 1; seed <= Solutions; seed++)
        {
            using var model = new Model(new Random(seed));
            for (var change = 1; change <= ChangesPerSolution; change++)
            {
                var (description, fails) = model.Change();

                var result = model.Box.Run("gates", "run", "--affected", "--json");

                Assert.True(
                    result.Exit == (fails ? 1 : 0),
                    $"Seed {seed}, change {change}, {description}:\n{result.Text}"
                );
                var gate = result.Json["gates"][0];
                outcomes.Add((fails, (string)gate["status"] == "skip" || (string)gate["run"] != model.Gate));
                model.Box.Commit();
            }
        }

        // Always running whole would pass too, and so would changes that never break anything.
        Assert.Equal(4, outcomes.Distinct().Count());
    }

    private sealed class Model : IDisposable
    {
        private readonly Random random;
        private readonly List<Project> projects = [];
        private readonly bool isRelease;

        public Model(Random random)
        {
            this.random = random;
            isRelease = random.Next(2) == 0;
            Gate = isRelease ? "dotnet test Shop.slnx -c Release" : "dotnet test Shop.slnx";
            Box = Sandbox.Planned().WithGate(Gate).Write("Directory.Build.props", "<Project/>");
            for (var index = 0; index < 7; index++)
            {
                Add(isTest: index >= 3);
            }

            Box.WithGit().Intercept("dotnet", StandIn).Executable = Places.Tool;
        }

        public Sandbox Box { get; }

        public string Gate { get; }

        public void Dispose() => Box.Dispose();

        public (string Description, bool Fails) Change()
        {
            var breaks = random.Next(3) > 0;
            if (random.Next(10) == 0)
            {
                var added = Add(isTest: true);
                return ($"added {added.Path}", Publish(breaks ? [added] : []));
            }

            var project = Pick(projects);
            var path = random.Next(2) == 0 ? project.Source : Pick(project.Inputs.Where(Box.Exists).ToList());
            var users = projects.FindAll(each => each.Inputs.Contains(path));
            if (path.EndsWith("Extra.cs", StringComparison.Ordinal))
            {
                Box.Delete(path);
            }
            else
            {
                Box.Write(path, Box.Read(path) + "\n");
            }

            return ($"changed {path}", Publish(breaks ? users : []));
        }

        private bool Publish(List<Project> broken)
        {
            var fails = broken.Exists(project => project.IsTest && project.IsBuilt);
            var failing = broken.Concat(projects.Where(project => !project.IsBuilt)).Select(project => project.Path);
            Box.Write("../failing", string.Join('\n', fails ? failing.Append("Shop.slnx") : failing));
            Box.Write(
                "../rooted",
                string.Join('\n', projects.Where(project => project.IsRooted).Select(project => project.Path))
            );
            return fails;
        }

        private Project Add(bool isTest)
        {
            var name = $"p{projects.Count}";
            var language = random.Next(4) == 0 ? "fs" : "cs";
            var project = new Project(
                $"{name}/{name}.{language}proj",
                $"{name}/Code.{language}",
                isTest,
                IsBuilt: !isTest || random.Next(6) > 0
            );
            project.Inputs.UnionWith([project.Path, project.Source, "Directory.Build.props"]);
            var body = language == "fs" ? Items("<Compile Include=\"Code.fs\"/>") : "";
            Box.Write(project.Source, "");
            if (language == "cs")
            {
                Own(project, $"{name}/Extra.cs");
            }

            if (isTest)
            {
                Own(project, random.Next(2) == 0 ? $"{name}/cases.json" : $"testdata/{name}.json");
            }

            foreach (var library in projects.Where(other => !other.IsTest && random.Next(3) == 0))
            {
                body += Link(project, library);
            }

            Box.Write(project.Path, isTest ? TestProject(body) : Library(body));
            projects.Add(project);
            Box.Write(
                "Shop.slnx",
                Solution([.. projects.Select(each => each.IsBuilt ? each.Path : NotBuilt(each.Path))])
            );
            return project;
        }

        private void Own(Project project, string path)
        {
            Box.Write(path, "");
            project.Inputs.Add(path);
        }

        /// <summary>Makes a project use a library in one of the ways that real projects do.</summary>
        private string Link(Project project, Project library)
        {
            var way = random.Next(7);
            if (way == 0)
            {
                project.Inputs.Add(library.Source);
                return Items($"<Compile Include=\"../{library.Source}\"/>");
            }

            if (way == 1)
            {
                project.Inputs.Add(library.Source);
                return $"<Target Name=\"Copy{library.Path[..2]}\"><Copy SourceFiles=\"../{library.Source}\" DestinationFolder=\"obj\"/></Target>";
            }

            if (way != 2 || isRelease)
            {
                project.Inputs.UnionWith(library.Inputs);
                project.IsRooted |= library.IsRooted || way == 3;
            }

            return way switch
            {
                2 => Items(
                    $"<ProjectReference Include=\"../{library.Path}\" Condition=\"'$(Configuration)' == 'Release'\"/>"
                ),
                3 => Reference($"$(SolutionDir){library.Path}"),
                4 => Reference($"..\\{library.Path.Replace('/', '\\')}"),
                _ => Reference($"../{library.Path}"),
            };
        }

        private T Pick<T>(List<T> items) => items[random.Next(items.Count)];
    }

    private sealed record Project(string Path, string Source, bool IsTest, bool IsBuilt)
    {
        /// <summary>Every file whose change can break it.</summary>
        public SortedSet<string> Inputs { get; } = new(StringComparer.Ordinal);

        /// <summary>Whether it builds only with <c>SolutionDir</c> set.</summary>
        public bool IsRooted { get; set; }
    }
}
