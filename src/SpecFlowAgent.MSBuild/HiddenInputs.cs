using System.Text.RegularExpressions;
using Microsoft.Build.Construction;
using Microsoft.Build.Evaluation;

namespace SpecFlowAgent.MSBuild;

/// <summary>Looks for what a project's build may depend on beyond the files that its evaluation lists.</summary>
/// <param name="project">The evaluated project.</param>
/// <param name="ownFiles">It and its imports from outside the SDK.</param>
internal sealed partial class HiddenInputs(Project project, List<ProjectRootElement> ownFiles)
{
    // The build hook of `spec init --msbuild`, which is switched off while gates run.
    private const string OurBuildHook = "spec.targets";

    private static readonly string[] TasksThatReadNothing = ["Message", "Warning", "Error"];
    private static readonly string[] PropertyOverrides = ["AdditionalProperties", "Properties", "SetConfiguration"];

    /// <summary>Not those that a restore brought in, which change only with the package's version.</summary>
    private readonly List<ProjectRootElement> authored = ownFiles.FindAll(IsAuthored);

    public bool Exist() => authored.Exists(ReadsFiles) || ReferencesBinary() || ReconfiguresReference();

    public IEnumerable<string> UsedProperties() =>
        authored.SelectMany(file => PropertyUse().Matches(file.RawXml)).Select(use => use.Groups[1].Value);

    private static bool IsAuthored(ProjectRootElement file)
    {
        var path = file.FullPath.Replace('\\', '/');
        return !RestoredFile().IsMatch(path) && Path.GetFileName(path) != OurBuildHook;
    }

    private static bool ReadsFiles(ProjectRootElement file)
    {
        var steps = file.Targets.SelectMany(target => target.Children);

        // Some elements, such as Choose, can have no condition, and give null for it.
        var conditions = file.AllChildren.Where(HasOwnCondition).Select(element => element.Condition).OfType<string>();
        return steps.Any(step => step is not ProjectTaskElement task || !TasksThatReadNothing.Contains(task.Name))
            || conditions.Any(condition => condition.Contains("Exists", StringComparison.OrdinalIgnoreCase))
            || FileAccess().IsMatch(file.RawXml);
    }

    // What an import may bring in is known anyway.
    private static bool HasOwnCondition(ProjectElement element) =>
        element is not (ProjectImportElement or ProjectImportGroupElement);

    /// <summary>Such a file may be another project's output.</summary>
    private bool ReferencesBinary()
    {
        var items = project.GetItems("Reference").Concat(project.GetItems("Analyzer"));
        var own = items.Where(item => authored.Contains(item.Xml.ContainingProject));
        var paths = own.SelectMany(item => new[] { item.EvaluatedInclude, item.GetMetadataValue("HintPath") });
        return paths.Any(path => Path.GetExtension(path).ToLowerInvariant() is ".dll" or ".exe");
    }

    private bool ReconfiguresReference() =>
        project
            .GetItems("ProjectReference")
            .Any(item => PropertyOverrides.Any(name => item.GetMetadataValue(name).Length > 0));

    [GeneratedRegex(
        @"\.nuget\.g\.(props|targets)$|/\.nuget/packages/|/[0-9]+\.[0-9][^/]*/build(Transitive|MultiTargeting)?/"
    )]
    private static partial Regex RestoredFile();

    [GeneratedRegex(@"\$\((\w+)")]
    private static partial Regex PropertyUse();

    // $([System.IO.File]::ReadAllText(...)), or a command before or after the build.
    [GeneratedRegex(
        @"\[System\.IO\.(File|Directory)\]|GetEnvironmentVariable|<(Pre|Post)BuildEvent",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex FileAccess();
}
