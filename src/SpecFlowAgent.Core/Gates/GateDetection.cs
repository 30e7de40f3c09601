using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Toolchains;
using SpecFlowAgent.Core.Toolchains.DotNet;

namespace SpecFlowAgent.Core.Gates;

/// <summary>Proposes gates from the manifests that are there.</summary>
internal static partial class GateDetection
{
    private static readonly string[] Scripts = ["lint", "typecheck", "type-check", "build", "test"];

    /// <summary>The gates in <c>config.json</c> or, where it has no such key, the detected ones.</summary>
    public static List<Gate> For(ProjectView project, RunContext context) =>
        project.Config.Gates ?? Detect(project.Files, context, project.State.Packages);

    public static List<Gate> Detect(FileStore files, RunContext context, List<Package> packages)
    {
        var found = DotNet(files, context).Concat(Others(files, "")).ToList();
        var gates = found.ConvertAll(each =>
            found.Count(other => other.Gate.Name == each.Gate.Name) > 1
                ? each.Gate with
                {
                    Name = $"{each.Stack}-{each.Gate.Name}",
                }
                : each.Gate
        );
        foreach (var package in packages.Where(package => files.Root.Contains(package.Path)))
        {
            // A script in the root already runs for the whole workspace.
            gates.AddRange(
                Others(files, package.Path)
                    .Where(own =>
                        !found.Exists(shared => shared.Stack == own.Stack && shared.Gate.Name == own.Gate.Name)
                    )
                    .Select(own =>
                        own.Gate with
                        {
                            Name = $"{package.Name}-{own.Gate.Name}",
                            Cwd = package.Path,
                            Package = package.Path,
                        }
                    )
            );
        }

        return [.. gates.DistinctBy(gate => gate.Name).Select(gate => gate with { IsDetected = true })];
    }

    /// <summary>A path as one word of a shell command. Null if no quoting is safe in both sh and cmd.</summary>
    public static string? Quote(string path) =>
        Plain().IsMatch(path) ? path
        : path.AsSpan().ContainsAny("\"$`%\\") || path.Any(char.IsControl) || path.StartsWith('-') ? null
        : $"\"{path}\"";

    /// <summary>The <c>dotnet test</c> command for one solution or project; Microsoft.Testing.Platform wants it behind a flag.</summary>
    public static string DotNetTest(FileStore files, string quoted) =>
        UsesTestingPlatform(files)
            ? $"dotnet test {(SolutionFiles.IsSolution(quoted.Trim('"')) ? "--solution" : "--project")} {quoted}"
            : $"dotnet test {quoted}";

    private static bool UsesTestingPlatform(FileStore files) =>
        JsonFile.TryRead(files, "global.json")?.Root["test"]?["runner"]?.String == "Microsoft.Testing.Platform";

    private static IEnumerable<(string Stack, Gate Gate)> DotNet(FileStore files, RunContext context)
    {
        var atRoot = files.FilesIn("").FindAll(path => SolutionFiles.IsSolution(path) || SolutionFiles.IsProject(path));
        var solution = SolutionFiles.Find(files).FirstOrDefault();
        List<string> targets = solution is not null
            ? [solution]
            : [.. new WorkTree(files.Root, context).Under("", 3).Where(SolutionFiles.IsProject)];
        if (atRoot.Count == 1 && targets.SequenceEqual(atRoot))
        {
            return [("dotnet", new("build", "dotnet build")), ("dotnet", new("test", "dotnet test"))];
        }

        var builds = targets.Select(Quote).OfType<string>().Select(target => $"dotnet build {target}");
        var tests = targets
            .Where(target => target == solution || SolutionFiles.LooksLikeTests(files, target))
            .Select(Quote)
            .OfType<string>()
            .Select(target => DotNetTest(files, target));
        return new Gate[] { new("build", string.Join(" && ", builds)), new("test", string.Join(" && ", tests)) }
            .Where(gate => gate.Run.Length > 0)
            .Select(gate => ("dotnet", gate));
    }

    private static IEnumerable<(string Stack, Gate Gate)> Others(FileStore files, string folder)
    {
        var scripts = JsonFile.TryRead(files, Here("package.json"))?.Root["scripts"];
        var manager = StackDetection.PackageManager(files);
        foreach (
            var name in Scripts.Where(name =>
                scripts?[name]?.String is { } script && !script.Contains("no test specified", StringComparison.Ordinal)
            )
        )
        {
            yield return (
                "node",
                new(name, name == "test" && manager != "bun" ? $"{manager} test" : $"{manager} run {name}")
            );
        }

        var isPython = Array.Exists(["pyproject.toml", "setup.py", "setup.cfg", "requirements.txt", "tox.ini"], name =>
            files.Exists(Here(name))
        );
        var usesPytest = Array.Exists(
            ["pyproject.toml", "setup.cfg", "tox.ini", "requirements.txt", "requirements-dev.txt"],
            name => files.TryReadText(Here(name))?.Contains("pytest", StringComparison.Ordinal) == true
        );
        if (
            usesPytest
            || files.Exists(Here("pytest.ini"))
            || files.Exists(Here("conftest.py"))
            || (isPython && files.FolderExists(Here("tests")))
        )
        {
            yield return (
                "python",
                new(
                    "test",
                    files.Exists(Here("uv.lock")) ? "uv run pytest"
                        : files.Exists(Here("poetry.lock")) ? "poetry run pytest"
                        : "pytest"
                )
            );
        }

        if (TomlFile.Read(files, Here("Cargo.toml")) is { } cargo)
        {
            var scope = cargo.Table("workspace") is null ? "" : " --workspace";
            yield return ("cargo", new("build", $"cargo build{scope}"));
            yield return ("cargo", new("test", $"cargo test{scope}"));
        }

        if (files.Exists(Here("go.mod")))
        {
            // Only -v makes go name and count its tests.
            yield return ("go", new("build", "go build ./..."));
            yield return ("go", new("test", "go test -v ./..."));
        }

        string Here(string name) => ProjectPath.Join(folder, name);
    }

    [GeneratedRegex(@"^[\w.][\w./-]*\z")]
    private static partial Regex Plain();
}
