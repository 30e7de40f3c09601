using System.Text.Json;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Processes;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Toolchains.DotNet.Evaluation;

namespace SpecFlowAgent.Core.Toolchains.DotNet;

/// <summary>The user's own .NET SDK, and the helper process that evaluates projects with it.</summary>
internal sealed class DotNetSdk(ProjectRoot root, RunContext context)
{
    public static string HelperPath => Path.Combine(AppContext.BaseDirectory, "msbuild", "spec-msbuild.dll");

    /// <summary>
    /// The version that <c>dotnet</c> picks in the project root, which is where <c>global.json</c> counts.
    /// </summary>
    public string Version()
    {
        var result = Run(["--version"]);
        if (result is ProcessResult.Succeeded succeeded)
        {
            return LastLine(succeeded.Output).Trim();
        }

        if (result is ProcessResult.NotStarted)
        {
            throw NoSdk("No .NET SDK was found: `dotnet` is not on the PATH.");
        }

        var globalJson = JsonFile.TryRead(new FileStore(root), "global.json");
        if (globalJson?.Root["sdk"]?["version"]?.String is { } wanted)
        {
            throw NoSdk($"global.json asks for .NET SDK {wanted}, and no installed SDK matches it.");
        }

        throw NoSdk("No .NET SDK was found: `dotnet --version` fails.");
    }

    /// <summary>
    /// What <c>dotnet --list-runtimes</c> prints; empty if it fails, so that every runtime counts as missing.
    /// </summary>
    public string ListRuntimes() => Run(["--list-runtimes"]) is ProcessResult.Succeeded listed ? listed.Output : "";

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

    public List<EvaluatedProject> Evaluate(List<string> projects)
    {
        var json = RunHelper(["evaluate", Version()], string.Join('\n', projects));
        return JsonSerializer.Deserialize(json, EvaluationJsonContext.Default.ListEvaluatedProject) ?? [];
    }

    /// <summary>The last line that the helper prints; an SDK resolver may print others before it.</summary>
    public string RunHelper(string[] arguments, string input)
    {
        var result = Run([HelperPath, .. arguments], input);
        if (result is ProcessResult.Succeeded succeeded)
        {
            return LastLine(succeeded.Output);
        }

        var cause = result is ProcessResult.Failed failed ? failed.Error : "dotnet is not on the PATH.";
        throw SpecException.Refused(
            "msbuild-failed",
            $"The MSBuild helper failed: {Words.Truncate(Words.ToSingleLine(cause), 400)}",
            "Check that `dotnet build` works here and that the .NET 10 runtime is installed."
        );
    }

    private static string LastLine(string output) => output.Trim().Split('\n')[^1];

    private static SpecException NoSdk(string cause) =>
        SpecException.Refused(
            "no-sdk",
            cause,
            "Install the SDK from https://dot.net, then run `spec prereqs --env`. "
                + "Commands that evaluate no project work without it."
        );

    private ProcessResult Run(string[] arguments, string input = "")
    {
        var request = ProcessRequest.OnPath(context, "dotnet", arguments, root.Directory);
        return ProcessRunner.Run(context, request with { Input = input });
    }
}
