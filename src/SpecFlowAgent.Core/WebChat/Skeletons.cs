using System.Text.Json;
using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Toolchains.DotNet;
using SpecFlowAgent.Core.Toolchains.DotNet.Evaluation;

namespace SpecFlowAgent.Core.WebChat;

/// <summary>Cuts source files down to their declarations: C# with Roslyn, and scripts line by line.</summary>
internal static partial class Skeletons
{
    public const string Notice = "(skeleton: bodies are left out)";

    /// <summary>By path, for the files whose language is known.</summary>
    public static Dictionary<string, string> Of(Dictionary<string, string> sources, DotNetSdk sdk)
    {
        var skeletons = new Dictionary<string, string>();
        foreach (var (path, source) in sources.Where(file => ScriptPath().IsMatch(file.Key)))
        {
            var isPython = path.EndsWith(".py", StringComparison.Ordinal);
            skeletons[path] = OfScript(source, isPython ? PythonDeclaration() : TypeScriptDeclaration());
        }

        var csharpPaths = sources.Keys.Where(path => path.EndsWith(".cs", StringComparison.Ordinal)).ToList();
        var csharpSkeletons = OfCSharp(csharpPaths.ConvertAll(path => sources[path]), sdk);
        foreach (var (path, skeleton) in csharpPaths.Zip(csharpSkeletons))
        {
            skeletons[path] = skeleton;
        }

        return skeletons;
    }

    private static List<string> OfCSharp(List<string> sources, DotNetSdk sdk)
    {
        if (sources.Count == 0)
        {
            return [];
        }

        try
        {
            var request = JsonSerializer.Serialize(sources, EvaluationJsonContext.Default.ListString);
            return sdk.AskHelper(["skeleton"], request, EvaluationJsonContext.Default.ListString);
        }
        catch (SpecException)
        {
            // Without a .NET runtime there is no Roslyn; those files are then left out whole, and listed.
            return [];
        }
    }

    /// <summary>
    /// Keeps the lines that declare something, with any parameter list that runs on, and the members of a type.
    /// </summary>
    private static string OfScript(string source, Regex declaration)
    {
        var kept = new List<string>();
        var openParentheses = 0;
        var isInType = false;
        foreach (var line in source.Split('\n'))
        {
            if (openParentheses == 0 && !isInType && !declaration.IsMatch(line))
            {
                continue;
            }

            isInType = isInType ? !line.StartsWith('}') : TypeStart().IsMatch(line);
            openParentheses = Math.Max(0, openParentheses + line.Count(c => c == '(') - line.Count(c => c == ')'));
            if (!isInType && OpensBody(line, openParentheses))
            {
                kept.Add(line.TrimEnd() + " ... }");
                openParentheses = 0;
            }
            else
            {
                kept.Add(line);
            }
        }

        return string.Join('\n', kept);
    }

    /// <summary>Inside parentheses, a brace opens a body only on the line of an arrow function.</summary>
    private static bool OpensBody(string line, int openParentheses) =>
        line.TrimEnd().EndsWith('{') && (openParentheses == 0 || line.Contains("=>", StringComparison.Ordinal));

    [GeneratedRegex(@"\.(py|[cm]?[jt]sx?)$")]
    private static partial Regex ScriptPath();

    [GeneratedRegex(
        @"^\s*(@|class |(async )?def )" // @cached, class Order:, def total(self):
            + "|^(import|from) "
            + "|^[A-Z_]+ *[:=]" // MAX_SIZE = 10
            + @"|^    \w+: \S" // A field of a class, as in "price: Decimal".
    )]
    private static partial Regex PythonDeclaration();

    [GeneratedRegex(
        // At the top level: "export class Order {" or "const total = (".
        "^(export|import|declare|class|abstract|interface|type|enum"
            + @"|function|async function|const \w+ = (async )?\()\b"
            // One level in: a member with a modifier, or a method such as "total(): number {".
            + @"|^( {2,4}|\t)("
            + "(public|private|protected|static|readonly|async|get|set) .*"
            + @"|(?!if|for|while|switch|catch|return)\w+(<.*>)?\(.*\)(: .+)? \{$)"
    )]
    private static partial Regex TypeScriptDeclaration();

    // "export interface Order {"
    [GeneratedRegex(@"^(export )?(declare )?(interface|enum|type) .*\{\s*$")]
    private static partial Regex TypeStart();
}
