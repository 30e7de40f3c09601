using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Plan.Tasks;

/// <summary>
/// Tells the files in a task's parentheses from the commands, folders, globs and routes that also stand there.
/// </summary>
internal static partial class TaskFiles
{
    // Without a folder in front, "session.update" and "System.Text.Json" must not pass for files.
    private const string ExtensionList =
        "cs fs vb fsx csx csproj fsproj vbproj props targets sln slnx slnf razor cshtml xaml resx "
        + "axaml fsi vbhtml aspx ascx xsd xslt resw nuspec runsettings manifest sqlproj esproj proj tt bicep feature "
        + "config json jsonc jsonl xml yaml yml toml ini cfg conf lock mod sum "
        + "md mdx rst txt csv "
        + "ts tsx js jsx mjs cjs mts cts vue svelte astro html css scss less svg png ico "
        + "py pyi ipynb go rs rb java kt kts gradle swift c h cpp hpp cc php "
        + "sh bash ps1 bat cmd sql prisma graphql proto tf http example lua dart ex exs "
        + "psm1 zsh pyx scala clj erb hs ml zig jl pl cxx plist storyboard cmake mk nix hcl tfvars properties "
        + "htm sass hbs ejs njk j2 jinja liquid twig gql json5 tsv adoc tex pdf jpg jpeg gif webp wgsl glsl hlsl";

    private static readonly HashSet<string> KnownExtensions = [.. ExtensionList.Split(' ')];

    private static readonly HashSet<string> NamesWithoutExtension =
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

    /// <summary>The files in the parentheses that end a task's text, and the paths in earlier ones.</summary>
    public static List<string> FromTaskText(string taskText)
    {
        // Code spans are blanked, not removed, so a position in the prose holds for the task's text too.
        var prose = MarkdownText.BlankOutCode(taskText).TrimEnd(' ', '.');
        List<string> final = [];
        if (FindFinalList(prose) is { } range)
        {
            final = FromList(taskText[range]);
            prose = prose[..(range.Start.Value - 1)];
        }

        // Beside final files, an earlier path is often only referred to, unless the words go on as in a list.
        var earlier = Parentheses().Matches(prose).Where(group => final.Count == 0 || group.Groups["joined"].Success);
        var lists = earlier
            .Select(group => group.Groups["list"])
            .Select(list => taskText.Substring(list.Index, list.Length));
        var paths = lists.Where(list => list.StartsWith('`')).SelectMany(FromList);

        // In mid-sentence, a bare name such as res.json is seldom a file of the project.
        return [.. paths.Where(path => path.Contains('/', StringComparison.Ordinal)).Union(final)];
    }

    /// <summary>The files in a list of code spans, or failing those, in a list with commas.</summary>
    public static List<string> FromList(string text)
    {
        var items = MarkdownText.FindCodeSpans(text);
        if (items.Count == 0)
        {
            items = [.. text.Split(',').Where(item => !ProductNameOrPhrase().IsMatch(item))];
        }

        return [.. items.Select(ToPath).Where(IsFilePath).Distinct()];
    }

    /// <summary>
    /// The code spans in the parentheses that end a task's text, also those that do not look like files.
    /// </summary>
    public static List<string> FinalCodeSpans(string taskText)
    {
        var prose = MarkdownText.BlankOutCode(taskText).TrimEnd(' ', '.');
        return FindFinalList(prose) is { } range ? MarkdownText.FindCodeSpans(taskText[range]) : [];
    }

    private static Range? FindFinalList(string prose)
    {
        var closing = prose.Length - 1;
        if (!prose.EndsWith(')') || FindOpeningParenthesis(prose, closing) is not { } opening)
        {
            return null;
        }

        return (opening + 1)..closing;
    }

    private static int? FindOpeningParenthesis(string text, int closing)
    {
        var depth = 0;
        for (var index = closing; index >= 0; index--)
        {
            if (text[index] == ')')
            {
                depth++;
            }
            else if (text[index] == '(')
            {
                depth--;
            }

            if (depth == 0)
            {
                return index;
            }
        }

        return null;
    }

    private static string ToPath(string item)
    {
        var path = LocationSuffix().Replace(item.Trim(), "").Replace('\\', '/');
        return path.StartsWith("./", StringComparison.Ordinal) ? path["./".Length..] : path;
    }

    private static bool IsFilePath(string path)
    {
        var segments = path.Split('/');
        if (NotAPath().IsMatch(path) || Array.Exists(segments, segment => segment is "" or ".." or "..."))
        {
            return false;
        }

        var isInFolder = segments.Length > 1;
        var startsLikeCommand = segments[0].Contains(' ', StringComparison.Ordinal);
        if (startsLikeCommand && (isInFolder || !IsDocumentTitle(path)))
        {
            return false;
        }

        return IsFileName(segments[^1], isInFolder) && !CommandArgument().IsMatch(path);
    }

    /// <summary>"User Guide.md" is a file, while "cat notes.md" is a command.</summary>
    private static bool IsDocumentTitle(string name) => ExtensionOf(name) is "md" or "txt" && char.IsUpper(name[0]);

    private static bool IsFileName(string name, bool isInFolder)
    {
        if (NamesWithoutExtension.Contains(name))
        {
            return true;
        }

        if (name.LastIndexOf('.') <= 0)
        {
            return false;
        }

        var extension = ExtensionOf(name);
        return KnownExtensions.Contains(extension) || (isInFolder && PlausibleExtension().IsMatch(extension));
    }

    private static string ExtensionOf(string name) => name[(name.LastIndexOf('.') + 1)..];

    [GeneratedRegex(@"\((?<list>[^()]*)\)(?<joined>,|\s+(and|with|plus)\b)?")]
    private static partial Regex Parentheses();

    // ":10-20", "#L10" or "::test_name"
    [GeneratedRegex(@"(:[0-9][0-9,\s:-]*|#L[0-9][0-9L-]*|::\S+)$")]
    private static partial Regex LocationSuffix();

    [GeneratedRegex(
        "^[~@-]" // a home folder, an npm scope or an option
            + @"|[*?{}<>|&;=:""'%\p{Cc}]" // a glob, a URL or shell syntax
            + @"|^\$|\$[A-Z(]" // a variable
    )]
    private static partial Regex NotAPath();

    // "scripts/run.sh data/in.csv" is a command, while "docs/User Guide.md" is a file.
    [GeneratedRegex(@"\.\w+\s|\s-|\s\S*/")]
    private static partial Regex CommandArgument();

    [GeneratedRegex("^[a-z][a-z0-9]{1,7}$")]
    private static partial Regex PlausibleExtension();

    // "Node.js", or anything of several words
    [GeneratedRegex(@"^\s*[A-Z]\w*\.js\s*$|\S\s+\S")]
    private static partial Regex ProductNameOrPhrase();
}
