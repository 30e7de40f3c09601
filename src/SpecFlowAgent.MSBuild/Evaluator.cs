using System.Text.RegularExpressions;
using System.Xml;
using Microsoft.Build.Construction;
using Microsoft.Build.Definition;
using Microsoft.Build.Evaluation;
using Microsoft.Build.Evaluation.Context;
using Microsoft.Build.Exceptions;
using SpecFlowAgent.Core.Toolchains.DotNet.Evaluation;

namespace SpecFlowAgent.MSBuild;

/// <summary>
/// Evaluates projects and runs no target. It and the readers that it calls name MSBuild's types,
/// so they may load only after the SDK is registered.
/// </summary>
internal sealed partial class Evaluator(DotNetInstallation dotnet) : IDisposable
{
    private readonly ProjectCollection collection = new();
    private readonly EvaluationContext context = EvaluationContext.Create(EvaluationContext.SharingPolicy.Shared);
    private readonly ProjectReader reader = new(dotnet);

    public static List<EvaluatedProject> EvaluateAll(EvaluationRequest request, string sdkPath)
    {
        using var evaluator = new Evaluator(new DotNetInstallation(sdkPath));
        var edited = request.Edits.Select(edit => evaluator.LoadEdited(edit.Key, edit.Value)).ToList();
        var projects = request.Projects.AsParallel().AsOrdered().Select(evaluator.Evaluate).ToList();

        // The collection holds them only weakly, and would read the disk again.
        GC.KeepAlive(edited);
        return projects;
    }

    public void Dispose() => collection.Dispose();

    /// <summary>Puts another text in place of a file's, for every project that is or imports it.</summary>
    private ProjectRootElement LoadEdited(string path, string text)
    {
        var file = ProjectRootElement.Open(Path.GetFullPath(path), collection);
        using var reader = XmlReader.Create(new StringReader(text));
        file.ReloadFrom(reader, throwIfUnsavedChanges: false);
        return file;
    }

    private EvaluatedProject Evaluate(ProjectToEvaluate wanted)
    {
        var path = wanted.Path;
        var fullPath = Path.GetFullPath(path);
        var folder = Path.GetDirectoryName(fullPath) ?? fullPath;

        // These are known without MSBuild, so even a project that fails is evaluated again when they change.
        var result = new EvaluatedProject(Path.GetFileNameWithoutExtension(path), path)
        {
            Folders = [MSBuildText.RelativePath(folder)],
            Inputs = [path, .. InputReader.InheritedFiles(folder).Select(MSBuildText.RelativePath)],
        };
        var evaluations = new List<Project>();
        try
        {
            LoadEachFramework(wanted, result, evaluations);
            reader.ReadInto(result, evaluations);
        }
        catch (Exception error)
            when (error is InvalidProjectFileException or IOException or UnauthorizedAccessException)
        {
            RecordError(result, error);
        }

        foreach (var project in evaluations)
        {
            collection.UnloadProject(project);
        }

        return result;
    }

    /// <summary>Adds to the caller's list, so that what was loaded before a failure can still be unloaded.</summary>
    private void LoadEachFramework(ProjectToEvaluate wanted, EvaluatedProject result, List<Project> evaluations)
    {
        var fullPath = Path.GetFullPath(wanted.Path);
        var project = Load(fullPath, wanted.Properties);
        evaluations.Add(project);

        var onlyFramework = project.GetPropertyValue("TargetFramework");
        if (onlyFramework.Length > 0)
        {
            result.TargetFrameworks = [onlyFramework];
            return;
        }

        // References and packages may depend on the framework, so each one is evaluated.
        result.TargetFrameworks = [.. MSBuildText.SplitList(project.GetPropertyValue("TargetFrameworks"))];
        foreach (var framework in result.TargetFrameworks)
        {
            var properties = new Dictionary<string, string>(wanted.Properties) { ["TargetFramework"] = framework };
            evaluations.Add(Load(fullPath, properties));
        }
    }

    private Project Load(string fullPath, Dictionary<string, string> globalProperties)
    {
        var options = new ProjectOptions
        {
            ProjectCollection = collection,
            EvaluationContext = context,
            GlobalProperties = globalProperties,
        };
        return Project.FromFile(fullPath, options);
    }

    private static void RecordError(EvaluatedProject result, Exception error)
    {
        var message = error.Message;
        if (error is InvalidProjectFileException { ProjectFile.Length: > 0 } invalid)
        {
            var file = MSBuildText.RelativePath(invalid.ProjectFile);
            message = $"{file}:{Math.Max(1, invalid.LineNumber)}: {invalid.BaseMessage}";

            // The fix may be to create a file that the message names.
            result.Inputs.AddRange(FilesNamedIn(invalid.BaseMessage));
            result.Inputs.Add(file);
        }

        var rootPrefix = Environment.CurrentDirectory + Path.DirectorySeparatorChar;
        result.Error = message.Replace(rootPrefix, "", StringComparison.Ordinal);
    }

    private static IEnumerable<string> FilesNamedIn(string message)
    {
        var quoted = QuotedText().Matches(message).Select(match => match.Groups[1].Value);
        return quoted.Where(Path.IsPathRooted).Select(MSBuildText.RelativePath);
    }

    [GeneratedRegex("\"([^\"]+)\"")]
    private static partial Regex QuotedText();
}
