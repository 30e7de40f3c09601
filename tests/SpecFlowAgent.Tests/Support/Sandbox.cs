using System.Text;
using System.Text.Json.Nodes;
using SpecFlowAgent.Cli;
using SpecFlowAgent.Cli.Output;
using SpecFlowAgent.Core;
using SpecFlowAgent.Core.Processes;

namespace SpecFlowAgent.Tests.Support;

/// <summary>A scratch folder in which a test runs spec as a user would.</summary>
public sealed class Sandbox : IDisposable
{
    public const string First = "phase00-session01-order-model";
    public const string Second = "phase00-session02-checkout";
    public const string Folder = $".spec_system/specs/{First}";
    public const string Tasks = $"{Folder}/tasks.md";
    public const string State = ".spec_system/state.json";
    public const string Config = ".spec_system/config.json";
    public const string Prd = ".spec_system/PRD/PRD.md";
    public const string Tracker = ".spec_system/PRD/phase_00/PRD_phase_00.md";

    private readonly string parent = Directory.CreateTempSubdirectory("spec-test-").FullName;

    public Sandbox()
    {
        Root = Directory.CreateDirectory(Path.Combine(parent, "shop")).FullName;
        Variables = new()
        {
            ["SOURCE_DATE_EPOCH"] = "1767225600",
            ["PATH"] = Environment.GetEnvironmentVariable("PATH"),
            ["SPEC_DEBUG"] = "1",
            ["SPEC_PROOF_DIR"] = parent,
            ["SPEC_USER_DIR"] = Path.Combine(parent, "user"),
        };
    }

    public string Root { get; }

    public Dictionary<string, string> Variables { get; }

    /// <summary>The executable to run; without one, spec runs in this process.</summary>
    public string Executable { get; set; }

    public Action BeforeWrite { get; set; }

    public CancellationToken Cancellation { get; set; }

    /// <summary>Whether <see cref="Input"/> is typed by a person. Spec then runs in this process.</summary>
    public bool HasTerminal { get; set; }

    public string Input { get; set; } = "";

    /// <summary>A project with a passing gate and a phase of two sessions.</summary>
    public static Sandbox Planned()
    {
        var box = new Sandbox();
        box.Ok("init", "--name", "Shop", "--agent", "roo");
        box.Write(Config, """{ "gates": [{ "name": "build", "run": "exit 0" }] }""");
        box.Ok("phase", "new", "Orders", "--session", "Order model", "--session", "Checkout");
        return box;
    }

    /// <summary>The same, with its first session started and these lines as its tasks.</summary>
    public static Sandbox Started(string tasks = "- [ ] T001 [S0001] First\n- [ ] T002 [S0001] Second") =>
        Planned().Start(tasks);

    public static Sandbox Validated()
    {
        var box = Started();
        box.Ok("task", "done", "T001", "T002");
        box.Ok("validate");
        return box;
    }

    public static Sandbox CopyOf(string source)
    {
        var box = new Sandbox();
        foreach (
            var file in Directory
                .EnumerateFiles(
                    source,
                    "*",
                    new EnumerationOptions { RecurseSubdirectories = true, AttributesToSkip = 0 }
                )
                .Where(file => Path.GetFileName(file) != "lock")
        )
        {
            box.Write(Path.GetRelativePath(source, file), File.ReadAllBytes(file));
        }

        return box;
    }

    public Sandbox Start(string tasks, params string[] arguments)
    {
        var started = Json(["session", "start", .. arguments]);
        Write(
            (string)started["spec"],
            System.Text.RegularExpressions.Regex.Replace(Read((string)started["spec"]), @"\[FILL:[^\]]*\]", "None")
        );
        Replace((string)started["tasks"], "## Implementation (0 tasks)\n", $"## Implementation (0 tasks)\n\n{tasks}\n");
        Run("session", "ready");
        return this;
    }

    public void Finish(params string[] arguments)
    {
        Start("- [ ] T001 Work", arguments);
        Ok("task", "done", "T001");
        Ok("validate");
        Ok("session", "complete");
    }

    public Result Run(params string[] arguments)
    {
        if (
            Executable is not null
            || (
                Environment.GetEnvironmentVariable("SPEC_TOOL_FOR_ALL") is not null
                && BeforeWrite is null
                && !HasTerminal
                && !Cancellation.CanBeCanceled
            )
        )
        {
            return Exec(Executable ?? Places.Tool, arguments);
        }

        using StringWriter output = new() { NewLine = "\n" },
            error = new() { NewLine = "\n" };
        var context = new RunContext(Root, Variables.GetValueOrDefault)
        {
            BeforeWrite = BeforeWrite ?? (() => { }),
            Cancellation = Cancellation,
        };
        var exit = App.Run(
            arguments,
            new Terminal(output, error, () => new MemoryStream(Encoding.UTF8.GetBytes(Input)))
            {
                CanAsk = () => HasTerminal,
            },
            context
        );
        return new(exit, output.ToString(), error.ToString());
    }

    public Result Ok(params string[] arguments) => Run(arguments).Exits(0);

    public JsonNode Json(params string[] arguments) => Ok([.. arguments, "--json"]).Json;

    public List<JsonNode> Findings(string code = null) =>
        [
            .. Run("check", "--json")
                .Json["findings"]
                .AsArray()
                .Where(finding =>
                    code is null ? (string)finding["severity"] != "advice" : (string)finding["code"] == code
                ),
        ];

    /// <summary>The names of the checks that fail a validation.</summary>
    public List<string> Failing(params string[] arguments) =>
        [
            .. Run(["validate", "--json", .. arguments])
                .Json["checks"]
                .AsArray()
                .Where(check => (string)check["status"] == "fail")
                .Select(check => (string)check["name"]),
        ];

    public Result Exec(string program, params string[] arguments)
    {
        var request = new ProcessRequest(program, arguments, Root) { Variables = Variables, Input = Input };
        return ProcessRunner.Run(new RunContext(Root, Variables.GetValueOrDefault), request) switch
        {
            ProcessResult.Succeeded succeeded => new(0, succeeded.Output, succeeded.Error),
            ProcessResult.Failed failed => new(failed.ExitCode, failed.Output, failed.Error),
            var other => throw new InvalidOperationException($"{program}: {other}"),
        };
    }

    public string Git(params string[] arguments) => Exec("git", arguments).Exits(0).Out;

    public Sandbox WithGit()
    {
        Git("init", "-q", "-b", "main");
        foreach (
            var (key, value) in new[]
            {
                ("user.name", "Test"),
                ("user.email", "test@example.com"),
                ("core.autocrlf", "false"),
                ("commit.gpgsign", "false"),
            }
        )
        {
            Git("config", key, value);
        }

        return Commit();
    }

    public Sandbox Commit()
    {
        Git("add", "-A");
        Git("commit", "-qm", "Work", "--allow-empty");
        return this;
    }

    public string[] LastCommitsFiles() => Git("show", "--name-only", "--format=").Trim().Split('\n');

    public string Full(string path) => Path.GetFullPath(path, Root);

    public bool Exists(string path) => Path.Exists(Full(path));

    public string Read(string path) => File.ReadAllText(Full(path));

    public Sandbox Write(string path, string text) => Write(path, Encoding.UTF8.GetBytes(text));

    public Sandbox Write(string path, byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Full(path)));
        File.WriteAllBytes(Full(path), bytes);
        return this;
    }

    public Sandbox WriteScript(string path, string body)
    {
        Write(path, $"#!/bin/sh\n{body}\n");
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(Full(path), UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        }

        return this;
    }

    /// <summary>Puts a script before a program on the PATH. It finds the real program in <c>$real</c>.</summary>
    public Sandbox Intercept(string program, string body)
    {
        var real = ProgramLocator.Find(new RunContext(Root, Environment.GetEnvironmentVariable), program);
        WriteScript($"../bin/{program}", $"real='{real}'\nscratch='{parent}'\n{body}");
        Variables["PATH"] = Full("../bin") + Path.PathSeparator + Variables["PATH"];
        return this;
    }

    /// <summary>Makes this the only gate, named test.</summary>
    public Sandbox WithGate(string command) =>
        Write(Config, $$"""{ "gates": [{ "name": "test", "run": {{JsonValue.Create(command).ToJsonString()}} }] }""");

    public void Replace(string path, string old, string text)
    {
        Assert.Contains(old, Read(path), StringComparison.Ordinal);
        Write(path, Read(path).Replace(old, text, StringComparison.Ordinal));
    }

    public void Delete(string path) => File.Delete(Full(path));

    /// <summary>Every file but the caches, byte for byte.</summary>
    public SortedDictionary<string, string> Contents() =>
        new(
            Directory
                .EnumerateFiles(
                    Root,
                    "*",
                    new EnumerationOptions { RecurseSubdirectories = true, AttributesToSkip = 0 }
                )
                .Select(file => Path.GetRelativePath(Root, file).Replace('\\', '/'))
                .Where(path => !path.Split('/').Any(part => part is ".local" or ".git"))
                .ToDictionary(path => path, path => Encoding.Latin1.GetString(File.ReadAllBytes(Full(path)))),
            StringComparer.Ordinal
        );

    public void Dispose()
    {
        try
        {
            Directory.Delete(parent, recursive: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Windows keeps git's objects read-only, and a build server may hold a file.
        }
    }
}
