using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Processes;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Toolchains.DotNet;

namespace SpecFlowAgent.Core.Gates;

/// <summary>A <c>dotnet test</c> command of which every word is understood.</summary>
/// <param name="Text">The command as the gate has it.</param>
/// <param name="Target">The solution, filter or project that it tests, relative to the project root.</param>
/// <param name="Options">Its other words, as they are written.</param>
/// <param name="Properties">The global properties that those set.</param>
internal sealed partial record DotNetTestCommand(
    string Text,
    string Target,
    List<string> Options,
    Dictionary<string, string> Properties
)
{
    /// <summary>Options that mean the same for one project as for its solution.</summary>
    private static readonly HashSet<string> Switches =
    [
        "--no-build",
        "--no-restore",
        "--nologo",
        "--blame",
        "--blame-crash",
        "--blame-hang",
        "--no-ansi",
        "--no-progress",
        "--report-trx",
        "--coverage",
        "--disable-build-servers",
    ];

    private static readonly HashSet<string> OptionsWithValue =
    [
        "-c",
        "--configuration",
        "-f",
        "--framework",
        "--filter",
        "-l",
        "--logger",
        "-v",
        "--verbosity",
        "--collect",
        "-s",
        "--settings",
        "--results-directory",
        "--blame-hang-timeout",
    ];

    /// <summary>The commands of a gate; null unless it is a chain of such commands and nothing else.</summary>
    public static List<DotNetTestCommand>? ParseAll(FileStore files, Gate gate)
    {
        if (ShellSyntax.SplitPlainChain(gate.Run) is not { } chain)
        {
            return null;
        }

        var folder = ProjectPath.Normalize(gate.Cwd ?? "");
        var commands = chain.Select(words => Parse(files, folder, words)).OfType<DotNetTestCommand>().ToList();
        return commands.Count == chain.Count ? commands : null;
    }

    private static DotNetTestCommand? Parse(FileStore files, string folder, List<string> words)
    {
        if (words is not ["dotnet", "test", ..])
        {
            return null;
        }

        var targets = new List<string>();
        var options = new List<string>();
        var remaining = new Queue<string>(words[2..]);
        while (remaining.TryDequeue(out var word))
        {
            var plain = Unquote(word);
            var name = plain.Split(':', '=')[0];
            if (plain == "--")
            {
                // The rest are settings for the test runner.
                options.AddRange([word, .. remaining]);
                remaining.Clear();
            }
            else if (plain is "--solution" or "--project" && remaining.TryDequeue(out var target))
            {
                targets.Add(Unquote(target));
            }
            else if (OptionsWithValue.Contains(plain) && remaining.TryDequeue(out var value))
            {
                options.AddRange([word, value]);
            }
            else if (Switches.Contains(plain) || OptionsWithValue.Contains(name) || PropertyOption().IsMatch(plain))
            {
                options.Add(word);
            }
            else
            {
                // An unknown option lands here too, and then names no target that exists.
                targets.Add(plain);
            }
        }

        var path = targets.Count > 1 ? null : ResolveTarget(files, folder, targets.FirstOrDefault() ?? ".");
        return path is null
            ? null
            : new DotNetTestCommand(string.Join(' ', words), path, options, PropertiesOf(options));
    }

    private static string Unquote(string word) => word.Replace("\"", "", StringComparison.Ordinal);

    /// <summary>A folder stands for the one solution or project in it.</summary>
    private static string? ResolveTarget(FileStore files, string folder, string named)
    {
        var path = files.Root.RelativePath(Path.GetFullPath(named, files.Root.FullPath(folder)));
        var candidates = files.Exists(path) ? [path] : files.FilesIn(path == "." ? "" : path.TrimEnd('/'));
        var targets = candidates.FindAll(each =>
            SolutionFiles.IsSolution(each) || each.EndsWith("proj", StringComparison.OrdinalIgnoreCase)
        );
        return targets is [var only] && (SolutionFiles.IsSolution(only) || SolutionFiles.IsProject(only)) ? only : null;
    }

    private static Dictionary<string, string> PropertiesOf(List<string> options)
    {
        var words = options.Select(Unquote).TakeWhile(word => word != "--").ToList();
        var properties = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (var (index, word) in words.Index())
        {
            var nameAndValue = word.Split([':', '='], 2);
            if (nameAndValue[0] is "-c" or "--configuration")
            {
                properties["Configuration"] = nameAndValue.ElementAtOrDefault(1)
                    ?? words.ElementAtOrDefault(index + 1)
                    ?? "";
            }
            else if (PropertyOption().Match(word) is { Success: true } property)
            {
                properties[property.Groups["name"].Value] = property.Groups["value"].Value;
            }
        }

        return properties;
    }

    // -p:Name=Value, with one property only
    [GeneratedRegex(@"^(--?|/)(p|property):(?<name>\w+)=(?<value>[^;,]*)$")]
    private static partial Regex PropertyOption();
}
