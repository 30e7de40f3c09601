using System.Text.Json;
using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Toolchains.DotNet;
using SpecFlowAgent.Core.Toolchains.DotNet.Evaluation;

namespace SpecFlowAgent.Core.WebChat;

/// <summary>Source files cut down to their declarations.</summary>
internal static partial class Skeletons
{
    public const string Notice = "(skeleton: bodies are left out)";

    /// <summary>By path, for the files whose language is known.</summary>
    public static Dictionary<string, string> Of(Dictionary<string, string> sources, DotNetSdk sdk)
    {
        var result = sources
            .Where(file => Script().IsMatch(file.Key))
            .ToDictionary(
                file => file.Key,
                file =>
                    Signatures(file.Value, file.Key.EndsWith(".py", StringComparison.Ordinal) ? Python() : TypeScript())
            );
        var csharp = sources.Where(file => file.Key.EndsWith(".cs", StringComparison.Ordinal)).ToList();
        try
        {
            var answer =
                csharp.Count == 0
                    ? "[]"
                    : sdk.RunHelper(
                        ["skeleton"],
                        JsonSerializer.Serialize(
                            csharp.ConvertAll(file => file.Value),
                            EvaluationJsonContext.Default.ListString
                        )
                    );
            csharp
                .Zip(JsonSerializer.Deserialize(answer, EvaluationJsonContext.Default.ListString) ?? [])
                .ToList()
                .ForEach(pair => result[pair.First.Key] = pair.Second);
        }
        catch (SpecException)
        {
            // Without a .NET runtime there is no Roslyn; those files are then left out whole, and listed.
        }

        return result;
    }

    /// <summary>Keeps the lines that declare something, with any parameter list that runs on, and the members of a type.</summary>
    private static string Signatures(string source, Regex declaration)
    {
        var (kept, open, isInType) = (new List<string>(), 0, false);
        foreach (var line in source.Split('\n').Where(line => open > 0 || isInType || declaration.IsMatch(line)))
        {
            isInType = isInType ? !line.StartsWith('}') : TypeStart().IsMatch(line);
            open = Math.Max(0, open + line.Count(c => c == '(') - line.Count(c => c == ')'));
            var opensBody =
                !isInType
                && line.TrimEnd().EndsWith('{')
                && (open == 0 || line.Contains("=>", StringComparison.Ordinal));
            open = opensBody ? 0 : open;
            kept.Add(opensBody ? line.TrimEnd() + " ... }" : line);
        }

        return string.Join('\n', kept);
    }

    [GeneratedRegex(@"\.(py|[cm]?[jt]sx?)$")]
    private static partial Regex Script();

    [GeneratedRegex(@"^\s*(@|class |(async )?def )|^(import|from) |^[A-Z_]+ *[:=]|^    \w+: \S")]
    private static partial Regex Python();

    [GeneratedRegex(
        @"^(export|import|declare|class|abstract|interface|type|enum|function|async function|const \w+ = (async )?\()\b|^( {2,4}|\t)((public|private|protected|static|readonly|async|get|set) .*|(?!if|for|while|switch|catch|return)\w+(<.*>)?\(.*\)(: .+)? \{$)"
    )]
    private static partial Regex TypeScript();

    [GeneratedRegex(@"^(export )?(declare )?(interface|enum|type) .*\{\s*$")]
    private static partial Regex TypeStart();
}
