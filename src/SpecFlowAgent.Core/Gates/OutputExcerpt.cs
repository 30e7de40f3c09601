using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Gates;

/// <summary>The part of a gate's output that is worth showing: short, without secrets, with relative paths.</summary>
internal static partial class OutputExcerpt
{
    private const int MaxLines = 20;
    private const int MaxLineLength = 300;
    private const int MaxCompilerErrors = 10;

    // More are scanned than shown, so that a secret of several lines is seen from its start.
    private const int LinesScannedForSecrets = 80;

    /// <summary>The compiler's errors if there are any, else the last lines.</summary>
    public static string Of(List<string> lines, ProjectRoot root)
    {
        var errors = CompilerErrors(lines);
        var chosen = errors.Count > 0 ? errors : lines.Where(IsInformative).TakeLast(LinesScannedForSecrets);
        var redacted = SecretScanner.Redact(string.Join('\n', chosen));
        var relative = redacted.Replace(root.Directory + Path.DirectorySeparatorChar, "", StringComparison.Ordinal);
        var shown = relative.Split('\n').TakeLast(MaxLines).Select(line => Words.Truncate(line, MaxLineLength));
        return string.Join('\n', shown);
    }

    private static List<string> CompilerErrors(List<string> lines)
    {
        var errors = lines.Where(line => CompilerError().IsMatch(line));
        var withoutProject = errors.Select(line => ProjectSuffix().Replace(line, "").Trim());
        return [.. withoutProject.Distinct().Take(MaxCompilerErrors)];
    }

    private static bool IsInformative(string line) =>
        !string.IsNullOrWhiteSpace(line) && !DotNetProgressLine().IsMatch(line);

    // What `dotnet build` and `dotnet test` print on every run, such as "  App -> /src/bin/App.dll"
    [GeneratedRegex(
        @"^(  (Determining projects|Restored |All projects are up|\S+ -> )|Results File: |Test run for |A total of )"
    )]
    private static partial Regex DotNetProgressLine();

    // "Program.cs(3,5): error CS1002: ; expected"
    [GeneratedRegex(@": error ([A-Z]+[0-9]+)?:")]
    private static partial Regex CompilerError();

    // The " [/src/App.csproj]" that MSBuild puts after an error.
    [GeneratedRegex(@" \[[^\]]+proj[^\]]*\]$")]
    private static partial Regex ProjectSuffix();
}
