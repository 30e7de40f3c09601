using System.Text;
using System.Text.Json;
using Microsoft.Build.Locator;
using SpecFlowAgent.Core.Toolchains.DotNet.Evaluation;
using SpecFlowAgent.MSBuild;

// Runs in the project root and prints one line of JSON. On stdin, `evaluate SDK_VERSION` takes project paths, and `skeleton` a list of C# sources.
using var input = new StreamReader(Console.OpenStandardInput(), Encoding.UTF8);
if (args is ["skeleton"])
{
    var sources = JsonSerializer.Deserialize(input.ReadToEnd(), EvaluationJsonContext.Default.ListString) ?? [];
    Console.WriteLine(
        JsonSerializer.Serialize(sources.ConvertAll(Skeleton.Of), EvaluationJsonContext.Default.ListString)
    );
    return 0;
}

if (args is not ["evaluate", var version])
{
    Console.Error.WriteLine("This program is started by spec.");
    return 2;
}

var options = new VisualStudioInstanceQueryOptions
{
    DiscoveryTypes = DiscoveryType.DotNetSdk,
    WorkingDirectory = Environment.CurrentDirectory,
};
if (
    MSBuildLocator
        .QueryVisualStudioInstances(options)
        .FirstOrDefault(sdk => Path.GetFileName(Path.TrimEndingDirectorySeparator(sdk.MSBuildPath)) == version)
    is not { } instance
)
{
    Console.Error.WriteLine($"SDK {version} cannot be loaded by .NET {Environment.Version}.");
    return 1;
}

MSBuildLocator.RegisterInstance(instance);
var projects = Evaluator.EvaluateAll(
    input.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries),
    instance.MSBuildPath
);
Console.WriteLine();
Console.WriteLine(JsonSerializer.Serialize(projects, EvaluationJsonContext.Default.ListEvaluatedProject));
return 0;
