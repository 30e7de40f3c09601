using System.Text.RegularExpressions;

namespace SpecFlowAgent.Core.Gates.Detection;

/// <summary>Commands that must not become gates, since every validation would run them.</summary>
internal static partial class UnsafeCommands
{
    public static bool Ships(string command) => Release().IsMatch(command);

    public static bool RewritesFiles(string command) => Rewrite().IsMatch(command);

    [GeneratedRegex(
        @"\b(nuget|git|docker) push\b|\b(npm|pnpm|yarn|bun|cargo|poetry|uv|changeset) publish\b|\btwine upload\b"
            + @"|(^|\s|/)(deploy|semantic-release)\b|^(publish|release)$|\bsecrets\."
    )]
    private static partial Regex Release();

    [GeneratedRegex(@"\s--(write|fix|apply)(\s|$)")]
    private static partial Regex Rewrite();
}
