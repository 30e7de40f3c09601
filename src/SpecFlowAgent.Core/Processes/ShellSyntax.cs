using System.Text.RegularExpressions;

namespace SpecFlowAgent.Core.Processes;

/// <summary>Reads just enough of a command line to split it, and to tell which shell it was written for.</summary>
internal static partial class ShellSyntax
{
    /// <summary>The commands between the <c>&amp;&amp;</c>, <c>||</c>, pipes, semicolons and line breaks.</summary>
    public static List<string> SplitCommands(string commandLine)
    {
        var commands = new List<string>();
        var start = 0;
        foreach (Match separator in Separator().Matches(BlankOutQuoted(commandLine)))
        {
            commands.Add(commandLine[start..separator.Index].Trim());
            start = separator.Index + separator.Length;
        }

        commands.Add(commandLine[start..].Trim());
        return commands.FindAll(command => command.Length > 0);
    }

    /// <summary>The words of each command in <c>a &amp;&amp; b</c>, as they are written, quotes included.</summary>
    /// <returns>Null if the line has any syntax beyond plain words, double quotes and <c>&amp;&amp;</c>.</returns>
    public static List<List<string>>? SplitPlainChain(string commandLine)
    {
        if (!PlainChain().IsMatch(commandLine))
        {
            return null;
        }

        var commands = SplitCommands(commandLine);
        return commands.ConvertAll(command => PlainWord().Matches(command).Select(word => word.Value).ToList());
    }

    /// <summary>The first thing that <c>sh</c> understands and <c>cmd</c> would take for something else.</summary>
    public static string? FindPosixSyntax(string commandLine)
    {
        // Both shells know double quotes, but only sh expands variables in them.
        var outsideQuotes = DoubleQuoted().Replace(commandLine, "\"\"");
        var found = PosixOnly().Match(outsideQuotes);
        if (!found.Success)
        {
            found = PosixExpansion().Match(commandLine);
        }

        return found.Success ? found.Groups["syntax"].Value : null;
    }

    public static bool HasCmdSyntax(string commandLine) =>
        CmdVariable().IsMatch(commandLine) || CmdOnly().IsMatch(BlankOutQuoted(commandLine));

    private static string BlankOutQuoted(string commandLine) =>
        QuotedOrEscaped().Replace(commandLine, quoted => new string('_', quoted.Length));

    // "a|b", 'a|b' or \|
    [GeneratedRegex("""'[^']*'|"(\\.|[^"\\])*"|\\[;|&"']""", RegexOptions.Singleline)]
    private static partial Regex QuotedOrEscaped();

    [GeneratedRegex("\"[^\"]*\"")]
    private static partial Regex DoubleQuoted();

    // The & of 2>&1 separates nothing.
    [GeneratedRegex(@"&&|\|\|?|[;\n]|(?<![<>])&(?!>)")]
    private static partial Regex Separator();

    [GeneratedRegex("""^([\w ./:=,+@~-]|"[^"$`%\\\n]*"|&&)+\z""")]
    private static partial Regex PlainChain();

    [GeneratedRegex("""([^\s"]|"[^"]*")+""")]
    private static partial Regex PlainWord();

    [GeneratedRegex(
        @"(?<syntax>[;'`\n]|/dev/null|<<|(?<![&<>])&(?!&))" // separators, quotes and redirections
            + @"|(^|&&|\|)\s*(?<syntax>\.\.?/\S*|\w+=|[!\[{]\s|#)" // ./check.sh, NAME=value, [ -f x ]
            + @"|(^|&&|\|)\s*(?<syntax>test|true|false|export|source|if|for|while|case|exec)(\s|$)"
            + @"|\s(?<syntax>#|~/)"
    )]
    private static partial Regex PosixOnly();

    // $HOME, ${HOME}, $(pwd) or $?
    [GeneratedRegex(@"(?<syntax>\$([A-Za-z_]\w*|[{(?]))")]
    private static partial Regex PosixExpansion();

    [GeneratedRegex(@"%\w+%|%%?\w\b")]
    private static partial Regex CmdVariable();

    [GeneratedRegex(
        @"[\w.]\\[\w.]|>\s*nul\b|\.(cmd|bat)\b|\s&\s" // a path with backslashes, >nul, a script, a & b
            + @"|\bexit /b\b|\bif (not )?(exist|errorlevel|defined)\b|\bcd /d\b"
            + @"|(^|[&|(])\s*(@|set \w+=|(call|del|copy|xcopy|robocopy|findstr|where|rem|powershell|pwsh)\s)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex CmdOnly();
}
