using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using SpecFlowAgent.Core.Processes;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Toolchains.DotNet.Evaluation;

namespace SpecFlowAgent.Core.Toolchains.DotNet;

/// <summary>The user's own .NET SDK, and the helper process that evaluates projects with it.</summary>
internal sealed class DotNetSdk(ProjectRoot root, RunContext context)
{
    public const string HelperFailedCode = "msbuild-failed";

    public static string HelperPath => Path.Combine(AppContext.BaseDirectory, "msbuild", "spec-msbuild.dll");

    /// <summary>The version that <c>dotnet</c> picks in a folder, by the <c>global.json</c> there or above.</summary>
    public string Version(string folder = "")
    {
        var result = Run(["--version"], folder: folder);
        if (result is ProcessResult.Succeeded succeeded)
        {
            return LastLine(succeeded.Output).Trim();
        }

        if (result is ProcessResult.NotStarted)
        {
            throw NoSdk("No .NET SDK was found: `dotnet` is not on the PATH.");
        }

        if (GlobalJson.Find(root, folder) is { SdkVersion: { } wanted } globalJson)
        {
            throw NoSdk($"{globalJson.Path} asks for .NET SDK {wanted}, and no installed SDK matches it.");
        }

        throw NoSdk("No .NET SDK was found: `dotnet --version` fails.");
    }

    /// <summary>What <c>dotnet --list-runtimes</c> prints.</summary>
    public string ListRuntimes() =>
        Run(["--list-runtimes"]) is ProcessResult.Succeeded listed
            ? listed.Output
            : throw NoSdk("The installed runtimes are unknown: `dotnet --list-runtimes` fails.");

    /// <summary>Changes when an SDK is installed or removed.</summary>
    public string Stamp()
    {
        if (ProgramLocator.Find(context, "dotnet") is not { } dotnet)
        {
            return "";
        }

        var realPath = File.ResolveLinkTarget(dotnet, returnFinalTarget: true)?.FullName ?? dotnet;
        var sdkFolder = Path.Join(Path.GetDirectoryName(realPath), "sdk");
        if (!Directory.Exists(sdkFolder))
        {
            return "";
        }

        return string.Join(';', Directory.GetDirectories(sdkFolder).Order(StringComparer.Ordinal));
    }

    /// <returns>One result for each project, in order.</returns>
    public List<EvaluatedProject> Evaluate(EvaluationRequest request)
    {
        var input = JsonSerializer.Serialize(request, EvaluationJsonContext.Default.EvaluationRequest);
        var projects = AskHelper(["evaluate", Version()], input, EvaluationJsonContext.Default.ListEvaluatedProject);
        if (!projects.Select(project => project.Path).SequenceEqual(request.Projects.Select(project => project.Path)))
        {
            throw HelperFailed("It did not answer for every project.");
        }

        return projects;
    }

    /// <summary>
    /// The answer is the last line that the helper prints; an SDK resolver may print others before it.
    /// </summary>
    public T AskHelper<T>(string[] arguments, string input, JsonTypeInfo<T> answerType)
    {
        var result = Run([HelperPath, .. arguments], input);
        if (result is not ProcessResult.Succeeded succeeded)
        {
            throw HelperFailed(
                result is ProcessResult.Failed failed
                    ? $"Exit code {failed.ExitCode}. {failed.Error}"
                    : "dotnet is not on the PATH."
            );
        }

        try
        {
            return JsonSerializer.Deserialize(LastLine(succeeded.Output), answerType) ?? throw new JsonException();
        }
        catch (JsonException)
        {
            throw HelperFailed("Its answer cannot be read.");
        }
    }

    /// <summary>Whether an error means that nothing can be evaluated here.</summary>
    public static bool IsUnavailable(SpecException error) => error.Code is "no-sdk" or HelperFailedCode;

    private static SpecException HelperFailed(string cause) =>
        SpecException.Refused(
            HelperFailedCode,
            $"The MSBuild helper failed: {Words.Truncate(Words.ToSingleLine(cause), 400)}",
            "Check that `dotnet build` works here and that the .NET 10 runtime is installed."
        );

    private static string LastLine(string output) => output.Trim().Split('\n')[^1];

    private static SpecException NoSdk(string cause) =>
        SpecException.Refused(
            "no-sdk",
            cause,
            "Install the SDK from https://dot.net, then run `spec prereqs --env`. "
                + "Commands that evaluate no project work without it."
        );

    private ProcessResult Run(string[] arguments, string input = "", string folder = "")
    {
        var request = ProcessRequest.OnPath(context, "dotnet", arguments, root.FullPath(folder));
        return ProcessRunner.Run(context, request with { Input = input });
    }
}
