using SpecFlowAgent.Core.Formats;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Toolchains;

namespace SpecFlowAgent.Core.Gates.Detection;

/// <summary>The Node, Python, Rust and Go gates that the manifests in one folder suggest.</summary>
internal sealed class FolderGates(FileStore files, string folder)
{
    private static readonly string[] NodeScripts = ["lint", "typecheck", "type-check", "build", "test"];

    private static readonly string[] PythonManifests =
    [
        "pyproject.toml",
        "setup.py",
        "setup.cfg",
        "requirements.txt",
        "tox.ini",
    ];

    private static readonly string[] FilesThatMayNamePytest =
    [
        "pyproject.toml",
        "setup.cfg",
        "tox.ini",
        "requirements.txt",
        "requirements-dev.txt",
    ];

    public List<DetectedGate> Detect() => [.. NodeGates(), .. PythonGates(), .. CargoGates(), .. GoGates()];

    private IEnumerable<DetectedGate> NodeGates()
    {
        var manifest = JsonFile.TryRead(files, PathOf("package.json"));
        var manager = StackDetection.PackageManager(files);
        if (manifest is null && Has("package.json"))
        {
            // A broken manifest must not pass for one without scripts. This gate fails until it is mended.
            yield return new DetectedGate("node", "test", ScriptCommand(manager, "test"));
        }

        var scripts = manifest?.Root["scripts"];
        foreach (var name in NodeScripts)
        {
            // `npm init` writes a test script that only fails with these words.
            if (scripts?[name]?.String is { } script && !script.Contains("no test specified", StringComparison.Ordinal))
            {
                yield return new DetectedGate("node", name, ScriptCommand(manager, name));
            }
        }
    }

    // `bun test` would start Bun's own runner, not the script.
    private static string ScriptCommand(string manager, string script) =>
        script == "test" && manager != "bun" ? $"{manager} test" : $"{manager} run {script}";

    private IEnumerable<DetectedGate> PythonGates()
    {
        if (UsesPytest())
        {
            yield return new DetectedGate("python", "test", PytestCommand());
        }
    }

    private bool UsesPytest()
    {
        if (FilesThatMayNamePytest.Any(NamesPytest) || Has("pytest.ini") || Has("conftest.py"))
        {
            return true;
        }

        return PythonManifests.Any(Has) && files.FolderExists(PathOf("tests"));
    }

    private bool NamesPytest(string name) =>
        files.TryReadText(PathOf(name)) is { } text && text.Contains("pytest", StringComparison.Ordinal);

    private string PytestCommand()
    {
        if (Has("uv.lock"))
        {
            return "uv run pytest";
        }

        return Has("poetry.lock") ? "poetry run pytest" : "pytest";
    }

    private IEnumerable<DetectedGate> CargoGates()
    {
        if (TomlFile.Read(files, PathOf("Cargo.toml")) is { } manifest)
        {
            var scope = manifest.FindTable("workspace") is null ? "" : " --workspace";
            yield return new DetectedGate("cargo", "build", $"cargo build{scope}");
            yield return new DetectedGate("cargo", "test", $"cargo test{scope}");
        }
    }

    private IEnumerable<DetectedGate> GoGates()
    {
        if (Has("go.mod"))
        {
            yield return new DetectedGate("go", "build", "go build ./...");

            // Only -v makes go name and count its tests.
            yield return new DetectedGate("go", "test", "go test -v ./...");
        }
    }

    private bool Has(string name) => files.Exists(PathOf(name));

    private string PathOf(string name) => ProjectPath.Join(folder, name);
}
