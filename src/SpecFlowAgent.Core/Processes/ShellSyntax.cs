using System.Text.RegularExpressions;

namespace SpecFlowAgent.Core.Processes;

/// <summary>Reads just enough of a command line to split it.</summary>
internal static partial class ShellSyntax
{
    /// <summary>The commands between the <c>&amp;&amp;</c>, <c>||</c>, pipes, semicolons and line breaks.</summary>
    public static List<string> SplitCommands(string commandLine)
    {
        var line = LineContinuation().Replace(commandLine, " ");
        var commands = new List<string>();
        var start = 0;
        foreach (Match separator in Separator().Matches(BlankOutQuoted(line)))
        {
            commands.Add(line[start..separator.Index].Trim());
            start = separator.Index + separator.Length;
        }

        commands.Add(line[start..].Trim());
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

    private static string BlankOutQuoted(string commandLine) =>
        QuotedOrEscaped().Replace(commandLine, quoted => new string('_', quoted.Length));

    // "a|b", 'a|b', `a|b`, $(a|b) or \|
    [GeneratedRegex(
        """'[^']*'|"(\\.|[^"\\])*"|`[^`]*`|\$\(([^()]|\([^()]*\))*\)|\\[;|&()#"']""",
        RegexOptions.Singleline
    )]
    private static partial Regex QuotedOrEscaped();

    [GeneratedRegex(@" *\\\r?\n *")]
    private static partial Regex LineContinuation();

    // The parentheses of a subshell and a comment end a command too. The & of 2>&1 separates nothing.
    [GeneratedRegex(@"&&|\|\|?|[;\n()]|(?<![<>])&(?!>)|(?<=^|\s)#.*")]
    private static partial Regex Separator();

    [GeneratedRegex("""^([\w ./:=,+@~-]|"[^"$`%\\\n]*"|&&)+\z""")]
    private static partial Regex PlainChain();

    [GeneratedRegex("""([^\s"]|"[^"]*")+""")]
    private static partial Regex PlainWord();
}
