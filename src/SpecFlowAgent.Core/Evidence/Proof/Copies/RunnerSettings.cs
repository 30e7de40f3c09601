using SpecFlowAgent.Core.Gates;
using SpecFlowAgent.Core.Gates.Detection;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Evidence.Proof.Copies;

/// <summary>
/// The variables that make test runners use the copy's code, name every test, and overlook what a take-out leaves
/// unused. Variables reach a runner wherever in a script it is called; options would not.
/// </summary>
internal sealed class RunnerSettings(ScratchCopy copy, CopyFolder folder, RunContext context)
{
    private const string ScriptFolder = "proof";

    private static readonly string[] RemovedVariables =
    [
        .. ScratchCopy.GitVariables,
        "CARGO_TARGET_DIR",
        "NODE_TEST_CONTEXT",
    ];

    private static readonly string[] SearchPaths = ["PATH", "NODE_PATH"];

    private string Scripts => field ??= WriteScripts();

    /// <summary>For one run of one gate.</summary>
    public GateEnvironment Prepare(TrialPlan plan, Action<string> onLine)
    {
        FileCopy.Remove(folder.Subfolder("results"));
        var results = folder.Subfolder("results");
        var variables = IsolatingVariables();
        AddNamingVariables(variables, results);

        if (plan.OnlyTests.Count > 0)
        {
            variables["VSTestTestCaseFilter"] = string.Join(
                '|',
                plan.OnlyTests.Select(name => $"FullyQualifiedName~{name}")
            );
        }

        return new GateEnvironment
        {
            Variables = variables,
            RemovedVariables = RemovedVariables,
            AllowsColour = plan.AllowsColour,
            ResultsFolder = results,
            OnLine = onLine,
        };
    }

    /// <summary>A gate with the original's path replaced, and with any option that no variable can give.</summary>
    public Gate Adapt(Gate gate)
    {
        var command = copy.Paths.MapAllIn(gate.Run);

        var usesTestingPlatform = DotNetGates.UsesTestingPlatform(new FileStore(copy.Root), gate.Cwd ?? "");
        return gate with { Run = VerboseCommands.Of(command, usesTestingPlatform) };
    }

    private Dictionary<string, string> IsolatingVariables()
    {
        var targets = Path.Combine(Scripts, "Proof.targets");
        var variables = new Dictionary<string, string>
        {
            ["CustomAfterMicrosoftCommonTargets"] = targets,
            ["CustomAfterMicrosoftCommonCrossTargetingTargets"] = targets,
            ["SPEC_PROOF_ORIGINAL"] = copy.Paths.Original,
            ["SPEC_PROOF_COPY"] = copy.Paths.Copy,
            ["PYTHONPATH"] = $"{Scripts}{Path.PathSeparator}{Inherited("PYTHONPATH")}".TrimEnd(Path.PathSeparator),
            ["PYTHONPYCACHEPREFIX"] = ClearedBytecodeFolder(),
        };
        foreach (
            var name in SearchPaths.Where(name => context.GetVariable(name) is { } value && Inherited(name) != value)
        )
        {
            variables[name] = Inherited(name);
        }

        return variables;
    }

    private void AddNamingVariables(Dictionary<string, string> variables, string results)
    {
        var preload = Path.Combine(Scripts, "preload.cjs").Replace('\\', '/');
        variables["SPEC_PROOF_RESULTS"] = results;
        variables["NODE_OPTIONS"] = $"{Inherited("NODE_OPTIONS")} --require \"{preload}\"".Trim();
        variables["PYTEST_ADDOPTS"] =
            $"{Inherited("PYTEST_ADDOPTS")} -rpfE --continue-on-collection-errors --maxfail=0".Trim();
        variables["GOFLAGS"] = $"{Inherited("GOFLAGS")} -v -count=1 -vet=off".Trim();

        // Pytest cuts its messages to the terminal's width, unless it runs in CI.
        variables["BUILD_NUMBER"] = context.GetVariable("BUILD_NUMBER") ?? "0";
    }

    private string Inherited(string name) => copy.Paths.MapAllIn(context.GetVariable(name) ?? "");

    /// <summary>
    /// Python trusts bytecode whose source has the same size and second. That of installed packages may stay.
    /// </summary>
    private string ClearedBytecodeFolder()
    {
        var bytecode = folder.Subfolder("bytecode");
        var belowRoot = copy.Paths.Copy[(Path.GetPathRoot(copy.Paths.Copy) ?? "").Length..];
        FileCopy.Remove(Path.Combine(bytecode, belowRoot));
        return bytecode;
    }

    private string WriteScripts()
    {
        var scripts = folder.Subfolder("scripts");
        foreach (var name in EmbeddedFiles.List(ScriptFolder))
        {
            // An unchanged time keeps MSBuild from building everything again.
            var path = Path.Combine(scripts, name);
            var text = EmbeddedFiles.Read($"{ScriptFolder}/{name}");
            if (!File.Exists(path) || File.ReadAllText(path) != text)
            {
                File.WriteAllText(path, text);
            }
        }

        return scripts;
    }
}
