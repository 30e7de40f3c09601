using System.Text.Json;
using SpecFlowAgent.Core.Documents;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Projects;

/// <summary>The user's own .NET SDK, and the helper process that evaluates projects with it.</summary>
internal sealed class DotNetSdk(ProjectRoot root, Surroundings world)
{
    public static string HelperPath => Path.Combine(AppContext.BaseDirectory, "msbuild", "spec-msbuild.dll");

    /// <summary>The version that <c>dotnet</c> picks in the project root, which is where <c>global.json</c> counts.</summary>
    public string Version()
    {
        var found = Run("--version") ?? throw Missing("No .NET SDK was found: `dotnet` is not on the PATH.");
        if (found.Succeeded)
        {
            return found.Out.Trim().Split('\n')[^1].Trim();
        }

        var wanted = JsonFile.TryRead(new FileStore(root), "global.json")?.Root["sdk"]?["version"]?.String;
        throw Missing(
            wanted is null
                ? "No .NET SDK was found: `dotnet --version` fails."
                : $"global.json asks for .NET SDK {wanted}, and no installed SDK matches it."
        );
    }

    public ProgramOutput? Run(params string[] arguments) => Programs.Run(world, "dotnet", root.Directory, arguments);

    /// <summary>Changes when an SDK is installed or removed.</summary>
    public string Stamp()
    {
        var dotnet = Programs.Find(world, "dotnet");
        var folder = dotnet is null
            ? null
            : Path.Join(
                Path.GetDirectoryName(File.ResolveLinkTarget(dotnet, returnFinalTarget: true)?.FullName ?? dotnet),
                "sdk"
            );
        return Directory.Exists(folder)
            ? string.Join(';', Directory.GetDirectories(folder).Order(StringComparer.Ordinal))
            : "";
    }

    public List<EvaluatedProject> Evaluate(List<string> projects) =>
        JsonSerializer.Deserialize(
            Helper(["evaluate", Version()], string.Join('\n', projects)),
            GraphJson.Default.ListEvaluatedProject
        ) ?? [];

    /// <summary>The last line that the helper prints; an SDK resolver may print others before it.</summary>
    public string Helper(string[] arguments, string input)
    {
        var output = Programs.Run(world, "dotnet", root.Directory, [HelperPath, .. arguments], input);
        return output is { Succeeded: true }
            ? output.Out.Trim().Split('\n')[^1]
            : throw SpecException.Refused(
                "msbuild-failed",
                $"The MSBuild helper failed: {Words.Shorten(Words.OneLine(output?.Error ?? "dotnet is not on the PATH."), 400)}",
                "Check that `dotnet build` works here and that the .NET 10 runtime is installed."
            );
    }

    private static SpecException Missing(string cause) =>
        SpecException.Refused(
            "no-sdk",
            cause,
            "Install the SDK from https://dot.net, then run `spec prereqs --env`. Commands that evaluate no project work without it."
        );
}
