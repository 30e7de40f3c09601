using System.Text.RegularExpressions;

namespace SpecFlowAgent.Core.Processes;

/// <summary>Tells from a command line which shell it was written for.</summary>
internal static partial class ShellDialect
{
    /// <summary>The first thing that <c>sh</c> understands and <c>cmd</c> would take for something else.</summary>
    public static string? FindPosixSyntax(string commandLine)
    {
        // Both shells know double quotes, but only sh expands and escapes within them.
        var found = PosixOnly().Match(WithoutDoubleQuoted(commandLine));
        if (!found.Success)
        {
            found = PosixInQuotes().Match(commandLine);
        }

        return found.Success ? found.Groups["syntax"].Value : null;
    }

    /// <summary>
    /// As <see cref="FindPosixSyntax"/>, less what a gate that was written for <c>cmd</c> may hold too.
    /// </summary>
    public static bool LooksPosix(string commandLine)
    {
        var withoutScripts = OtherShellsScript().Replace(commandLine, "$1shell");
        return FindPosixSyntax(AlsoValidInCmd().Replace(withoutScripts, "_")) is not null;
    }

    public static bool LooksLikeCmd(string commandLine)
    {
        var withoutSingleQuoted = SingleQuoted().Replace(commandLine, "''");
        return CmdVariable().IsMatch(withoutSingleQuoted)
            || CmdOnly().IsMatch(WithoutDoubleQuoted(withoutSingleQuoted));
    }

    /// <summary>
    /// Git's <c>sh</c> turns the <c>/c</c> into a path. Then <c>cmd</c> runs nothing, and exits with 0.
    /// </summary>
    public static bool CallsCmd(string commandLine) => CmdCall().IsMatch(commandLine);

    private static string WithoutDoubleQuoted(string commandLine) => DoubleQuoted().Replace(commandLine, "\"\"");

    [GeneratedRegex("\"[^\"]*\"")]
    private static partial Regex DoubleQuoted();

    [GeneratedRegex("'[^']*'")]
    private static partial Regex SingleQuoted();

    [GeneratedRegex(
        @"(?<syntax>[;'\n]|/dev/null|<<|(?<![&<>])&(?!&))" // separators, quotes and redirections
            + @"|(^|&&|\|)\s*(?<syntax>\.\.?/\S*|\w+=|[!\[{]\s|#)" // ./check.sh, NAME=value, [ -f x ]
            + @"|(^|&&|\|)\s*(?<syntax>test|true|false|export|source|exec)(\s|$)"
            + @"|\s(?<syntax>#|~/)"
    )]
    private static partial Regex PosixOnly();

    // $HOME, ${HOME}, $(pwd), $?, `pwd` or \"
    [GeneratedRegex("""(?<syntax>\$([A-Za-z_]\w*|[{(?])|`|\\")""")]
    private static partial Regex PosixInQuotes();

    // All that follows "powershell" is that shell's to read.
    [GeneratedRegex(@"(^|[&|]\s*)(powershell|pwsh|cmd)(\.exe)?\s.*", RegexOptions.IgnoreCase)]
    private static partial Regex OtherShellsScript();

    // /p:A=1;B=2 or trx;LogFileName=a, a lone &, an escaped quote, and the command of for /f ... ('dir')
    [GeneratedRegex(
        """(?<=\s)([-/]\S*=[^\s;]*(;[^\s;]+)+|\w+(;\w+=[^\s;]*)+)|(?<!&)&(?!&)|\\(?=")|(?<=\bin )\('[^']*'\)"""
    )]
    private static partial Regex AlsoValidInCmd();

    // %TEMP% or %%f, but not the +%Y%m%d of date
    [GeneratedRegex(@"%\w{2,}%|%%\w\b")]
    private static partial Regex CmdVariable();

    [GeneratedRegex(
        @"[\w.]\\\w|>\s*nul\b|(?<![&<>])&(?![&>])\s*\w" // a path with backslashes, >nul, a & b
            + @"|\bexit /b\b|\bif (not )?(exist|errorlevel|defined)\b|\bcd /d\b"
            + @"|(^|[&|(])\s*(@|set \w+=|[\w./\\-]+\.(cmd|bat)\b|(call|del|copy|xcopy|robocopy|findstr|rem)\s)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex CmdOnly();

    [GeneratedRegex(@"\bcmd(\.exe)?\s+/[a-z]", RegexOptions.IgnoreCase)]
    private static partial Regex CmdCall();
}
