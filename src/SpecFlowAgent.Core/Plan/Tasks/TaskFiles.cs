using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Plan.Tasks;

/// <summary>Tells the files in a task's final parentheses from the commands, folders, globs and routes that also stand there.</summary>
internal static partial class TaskFiles
{
    // Without a folder in front, "session.update" and "System.Text.Json" must not pass for files.
    private static readonly HashSet<string> Extensions =
    [
        .. (
            "cs fs vb fsx csx csproj fsproj vbproj props targets sln slnx slnf razor cshtml xaml resx config json jsonc jsonl xml yaml yml toml ini cfg conf "
            + "lock mod sum md mdx rst txt csv ts tsx js jsx mjs cjs mts cts vue svelte astro html css scss less svg png ico py pyi ipynb go rs rb java kt kts gradle swift "
            + "c h cpp hpp cc php sh bash ps1 bat cmd sql prisma graphql proto tf http example lua dart ex exs"
        ).Split(' '),
    ];

    private static readonly HashSet<string> BareNames =
    [
        "Dockerfile",
        "Makefile",
        "LICENSE",
        "VERSION",
        "CODEOWNERS",
        "Procfile",
        "Gemfile",
        "Justfile",
        "Caddyfile",
        ".gitignore",
        ".gitattributes",
        ".editorconfig",
        ".dockerignore",
        ".env",
        ".npmrc",
        ".nvmrc",
        ".prettierrc",
        ".prettierignore",
        ".eslintrc",
    ];

    public static List<string> In(string taskText)
    {
        var prose = MarkdownText.WithoutCode(taskText).TrimEnd(' ', '.');
        if (!prose.EndsWith(')'))
        {
            return [];
        }

        var open = prose.Length;
        for (
            var depth = 0;
            --open >= 0
                && (
                    depth += prose[open] switch
                    {
                        ')' => 1,
                        '(' => -1,
                        _ => 0,
                    }
                ) > 0;

        ) { }

        return open < 0 ? [] : Listed(taskText[(open + 1)..(prose.Length - 1)]);
    }

    /// <summary>The files in a list of code spans, or failing those, in a list with commas.</summary>
    public static List<string> Listed(string text) =>
        MarkdownText.CodeSpans(text) is { Count: > 0 } spans
            ? [.. spans.Select(AsFile).OfType<string>().Distinct()]
            :
            [
                .. text.Split(',')
                    .Where(item => !ProductName().IsMatch(item))
                    .Select(AsFile)
                    .OfType<string>()
                    .Distinct(),
            ];

    private static string? AsFile(string item)
    {
        var path = LineNumbers().Replace(item.Trim(), "").Replace('\\', '/');
        path = path.StartsWith("./", StringComparison.Ordinal) ? path[2..] : path;
        var parts = path.Split('/');
        if (
            NotAPath().IsMatch(path)
            || Array.Exists(parts, part => part is "" or ".." or "...")
            || (
                parts[0].Contains(' ', StringComparison.Ordinal)
                && (parts.Length > 1 || Extension(path) is not "md" and not "txt" || !char.IsUpper(path[0]))
            )
        )
        {
            return null;
        }

        var extension = Extension(parts[^1]);
        var isFile =
            BareNames.Contains(parts[^1])
            || (
                parts[^1].LastIndexOf('.') > 0
                && (Extensions.Contains(extension) || (parts.Length > 1 && UnknownExtension().IsMatch(extension)))
            );
        return isFile && !SecondArgument().IsMatch(path) ? path : null;
    }

    private static string Extension(string name) => name[(name.LastIndexOf('.') + 1)..];

    [GeneratedRegex(@"(:[0-9][0-9,\s:-]*|#L[0-9][0-9L-]*|::\S+)$")]
    private static partial Regex LineNumbers();

    [GeneratedRegex(@"^[~@-]|[*?{}<>|&;=:""'%\p{Cc}]|^\$|\$[A-Z(]")]
    private static partial Regex NotAPath();

    // "scripts/run.sh data/in.csv" is a command, while "docs/User Guide.md" is a file.
    [GeneratedRegex(@"\.\w+\s|\s-|\s\S*/")]
    private static partial Regex SecondArgument();

    [GeneratedRegex("^[a-z][a-z0-9]{1,7}$")]
    private static partial Regex UnknownExtension();

    [GeneratedRegex(@"^\s*[A-Z]\w*\.js\s*$|\S\s+\S")]
    private static partial Regex ProductName();
}
