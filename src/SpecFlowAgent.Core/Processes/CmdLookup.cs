using System.Text.RegularExpressions;

namespace SpecFlowAgent.Core.Processes;

/// <summary>Looks for the first program of a command line as <c>cmd</c> does.</summary>
internal static partial class CmdLookup
{
    private static readonly string[] Extensions = ["", ".exe", ".cmd", ".bat", ".com"];

    private static readonly HashSet<string> BuiltIns = new(StringComparer.OrdinalIgnoreCase)
    {
        "call",
        "cd",
        "chdir",
        "copy",
        "del",
        "dir",
        "echo",
        "exit",
        "for",
        "if",
        "md",
        "mkdir",
        "move",
        "pushd",
        "rem",
        "set",
        "start",
        "type",
    };

    /// <summary>True too where that cannot be told, as for a name in a variable.</summary>
    public static bool CanStart(RunContext context, string commandLine, string directory)
    {
        var name = FirstWord().Match(commandLine).Groups["name"].Value;
        if (name.Length == 0 || name.Contains('%', StringComparison.Ordinal) || BuiltIns.Contains(name))
        {
            return true;
        }

        var isInDirectory = Extensions.Any(extension => File.Exists(Path.Combine(directory, name + extension)));
        return isInDirectory || ProgramLocator.Find(context, name) is not null;
    }

    [GeneratedRegex("""^[\s@(]*("(?<name>[^"]+)"|(?<name>[^\s&|<>]+))""")]
    private static partial Regex FirstWord();
}
