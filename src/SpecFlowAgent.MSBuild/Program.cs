using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Json;
using Microsoft.Build.Locator;
using SpecFlowAgent.Core.Toolchains.Declarations;
using SpecFlowAgent.Core.Toolchains.DotNet.Evaluation;
using SpecFlowAgent.MSBuild.Parsers;

namespace SpecFlowAgent.MSBuild;

/// <summary>
/// The helper process that <c>spec</c> starts in the project root. It reads its input from stdin, and prints its
/// answer as one line of JSON.
/// </summary>
internal static class Program
{
    private const int Success = 0;
    private const int SdkNotLoadable = 1;
    private const int WrongUsage = 2;

    private static int Main(string[] args) =>
        args switch
        {
            ["skeleton"] => RunSkeleton(),
            ["declarations"] => RunDeclarations(),
            ["evaluate", var sdkVersion] => RunEvaluate(sdkVersion),
            _ => ReportWrongUsage(),
        };

    /// <summary>Takes a JSON list of C# sources, and answers with each one's skeleton.</summary>
    private static int RunSkeleton()
    {
        var sources = JsonSerializer.Deserialize(ReadInput(), EvaluationJsonContext.Default.ListString) ?? [];
        var skeletons = sources.ConvertAll(Skeleton.Of);
        Console.WriteLine(JsonSerializer.Serialize(skeletons, EvaluationJsonContext.Default.ListString));
        return Success;
    }

    /// <summary>Takes a JSON list of sources, and answers with what each one declares.</summary>
    private static int RunDeclarations()
    {
        var sources = JsonSerializer.Deserialize(ReadInput(), DeclarationJsonContext.Default.ListSourceToParse) ?? [];
        var parsed = SourceParsers.ParseAll(sources);
        Console.WriteLine(JsonSerializer.Serialize(parsed, DeclarationJsonContext.Default.ListParsedSource));
        return Success;
    }

    /// <summary>Takes an <see cref="EvaluationRequest"/>, and answers with the evaluated projects.</summary>
    private static int RunEvaluate(string sdkVersion)
    {
        if (FindSdk(sdkVersion) is not { } sdk)
        {
            Console.Error.WriteLine($"SDK {sdkVersion} cannot be loaded by .NET {Environment.Version}.");
            return SdkNotLoadable;
        }

        MSBuildLocator.RegisterInstance(sdk);
        EvaluateAndPrint(sdk.MSBuildPath);
        return Success;
    }

    private static VisualStudioInstance? FindSdk(string version)
    {
        var options = new VisualStudioInstanceQueryOptions
        {
            DiscoveryTypes = DiscoveryType.DotNetSdk,
            WorkingDirectory = Environment.CurrentDirectory,
        };
        return MSBuildLocator.QueryVisualStudioInstances(options).FirstOrDefault(sdk => FolderNameOf(sdk) == version);
    }

    private static string FolderNameOf(VisualStudioInstance sdk) =>
        Path.GetFileName(Path.TrimEndingDirectorySeparator(sdk.MSBuildPath));

    // Compiling this method may load MSBuild's assemblies, which are found only once the SDK is registered.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void EvaluateAndPrint(string sdkPath)
    {
        var request = JsonSerializer.Deserialize(ReadInput(), EvaluationJsonContext.Default.EvaluationRequest);
        var projects = Evaluator.EvaluateAll(request ?? throw new JsonException("There is no request."), sdkPath);

        // An SDK resolver may have printed something; the answer must have the last line to itself.
        Console.WriteLine();
        Console.WriteLine(JsonSerializer.Serialize(projects, EvaluationJsonContext.Default.ListEvaluatedProject));
    }

    private static int ReportWrongUsage()
    {
        Console.Error.WriteLine("This program is started by spec.");
        return WrongUsage;
    }

    private static string ReadInput()
    {
        using var input = new StreamReader(Console.OpenStandardInput(), Encoding.UTF8);
        return input.ReadToEnd();
    }
}
