using SpecFlowAgent.Core.Evidence.Tracing;
using SpecFlowAgent.Core.Gates;
using SpecFlowAgent.Core.Gates.Detection;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Toolchains.DotNet;
using SpecFlowAgent.Core.Toolchains.DotNet.Evaluation;

namespace SpecFlowAgent.Core.Workflow.GateRuns;

/// <summary>The projects that one <c>dotnet test</c> command builds, evaluated as that command sees them.</summary>
internal sealed class TestBuild
{
    private readonly ProjectStore store;
    private readonly FileStore files;
    private readonly DotNetTestCommand command;
    private readonly string folder;

    /// <param name="store">The project.</param>
    /// <param name="files">Its files.</param>
    /// <param name="command">The command.</param>
    /// <param name="folder">Where it runs.</param>
    public TestBuild(ProjectStore store, FileStore files, DotNetTestCommand command, string folder)
    {
        this.store = store;
        this.files = files;
        this.command = command;
        this.folder = folder;
        UsesTestingPlatform = DotNetGates.UsesTestingPlatform(files, folder);
        if (SolutionFiles.IsSolution(command.Target))
        {
            var configuration = command.Properties.GetValueOrDefault("Configuration")
                ?? store.Context.GetVariable("Configuration");
            Solution = new SolutionBuild(files, command.Target, configuration);
        }
    }

    /// <summary>Null if the command names a single project.</summary>
    public SolutionBuild? Solution { get; }

    public bool UsesTestingPlatform { get; }

    /// <summary>The projects of its target, and all that they reference.</summary>
    public List<EvaluatedProject> Projects => field ??= Evaluate();

    /// <summary>The projects whose tests it runs.</summary>
    public List<EvaluatedProject> Tests =>
        field ??= Projects.FindAll(project => project.IsTest && Targets.Contains(project.Path));

    private List<string> Targets => Solution?.Built ?? [command.Target];

    /// <summary>
    /// Before a restore, a project that gets its test framework in a roundabout way looks like a library.
    /// </summary>
    public bool MayHoldUnseenTests(EvaluatedProject project) =>
        !project.IsTest
        && Targets.Contains(project.Path)
        && project.Compiled.Exists(path => TestPatterns.AnyTest().IsMatch(files.ReadSourceCode(path)));

    /// <summary>These projects and all that they reference, directly or not.</summary>
    public List<EvaluatedProject> WithReferences(List<EvaluatedProject> start)
    {
        var found = new List<EvaluatedProject>(start);
        for (var index = 0; index < found.Count; index++)
        {
            var references = found[index].References;
            found.AddRange(Projects.FindAll(project => references.Contains(project.Path) && !found.Contains(project)));
        }

        return found;
    }

    /// <summary>
    /// The command for one test project, with what it would get from the solution; null if it cannot be written.
    /// </summary>
    public string? CommandFor(EvaluatedProject test)
    {
        var path = Path.GetRelativePath(files.Root.FullPath(folder), files.Root.FullPath(test.Path));
        var quotedPath = ShellQuoting.QuotePath(path.Replace('\\', '/'));
        var properties = DotNetGates.PropertyOptions(SolutionPropertiesUsedBy(test));
        if (quotedPath is null || properties is null)
        {
            return null;
        }

        var start = DotNetGates.TestCommand(files, quotedPath, folder) + properties;
        return string.Join(' ', command.Options.Prepend(start));
    }

    private IEnumerable<KeyValuePair<string, string>> SolutionPropertiesUsedBy(EvaluatedProject test)
    {
        var used = WithReferences([test])
            .SelectMany(project => project.UsedProperties)
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
        var properties = Solution?.Properties ?? [];
        return properties.Where(property =>
            used.Contains(property.Key) && !command.Properties.ContainsKey(property.Key)
        );
    }

    private List<EvaluatedProject> Evaluate()
    {
        var properties = new Dictionary<string, string>(Solution?.Properties ?? [], StringComparer.OrdinalIgnoreCase);
        foreach (var (name, value) in command.Properties)
        {
            properties[name] = value;
        }

        return new ProjectGraph(store.Root, store.Context, properties).EvaluateWithReferences(Targets);
    }
}
