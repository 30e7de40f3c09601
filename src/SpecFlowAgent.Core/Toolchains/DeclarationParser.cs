using System.Text.Json;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Toolchains.Declarations;
using SpecFlowAgent.Core.Toolchains.DotNet;

namespace SpecFlowAgent.Core.Toolchains;

/// <summary>Has the helper process parse source.</summary>
internal static class DeclarationParser
{
    public static SourceLanguage? LanguageOf(string path) =>
        Path.GetExtension(path) switch
        {
            ".cs" => SourceLanguage.CSharp,
            ".js" or ".jsx" or ".mjs" or ".cjs" => SourceLanguage.JavaScript,
            ".ts" or ".mts" or ".cts" => SourceLanguage.TypeScript,
            ".tsx" => SourceLanguage.Tsx,
            ".py" => SourceLanguage.Python,
            ".go" => SourceLanguage.Go,
            _ => null,
        };

    /// <summary>It throws where <see cref="DotNetSdk.IsUnavailable"/>.</summary>
    public static List<ParsedSource> Parse(ProjectRoot root, RunContext context, List<SourceToParse> sources)
    {
        if (sources.Count == 0)
        {
            return [];
        }

        // Outside the project, whose global.json may ask for an SDK that is not there.
        var sdk = new DotNetSdk(root with { Directory = AppContext.BaseDirectory }, context);
        var input = JsonSerializer.Serialize(sources, DeclarationJsonContext.Default.ListSourceToParse);
        return sdk.AskHelper(["declarations"], input, DeclarationJsonContext.Default.ListParsedSource);
    }
}
