using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Toolchains.CodeMap;

namespace SpecFlowAgent.Core.Briefing.Maps;

/// <summary><c>spec map</c>: what a newcomer needs of the code. It works without a project too.</summary>
internal static class CodeMapOperation
{
    private const string Narrower = "`spec map PATH`";
    private const int MaxNamesPerFolder = 30;
    private const double WarningPriority = 5;
    private const double FrameworkPriority = 4;
    private const double ProjectPriority = 3;
    private const double TestFolderPriority = 2;
    private const double SourcePriority = 1;
    private const double OtherTestFolderPriority = 0.5;

    /// <summary>
    /// The largest few show where tests go. Where they lie beside the code, the rest would crowd it out.
    /// </summary>
    private const int MainTestFolders = 4;

    /// <param name="context">The process.</param>
    /// <param name="asked">A file or folder, from the working directory; null for everything.</param>
    /// <param name="budget">The most tokens that the text may have.</param>
    public static CodeMapReport Run(RunContext context, string? asked, int budget)
    {
        var root = ProjectRoot.Find(context) ?? ProjectRoot.ForNewProject(context);
        var scope = ScopeOf(root, context, asked);
        bool IsInScope(string path) => path == scope || ProjectPath.IsIn(scope, path);

        var files = new FileStore(root);
        var layout = new CodeLayout(files, new WorkTree(root, context));
        var projects = layout
            .ProjectsOf(scope)
            .Union(layout.Projects.Where(project => IsInScope(project.Manifest)))
            .ToList();
        var frameworks = KnownFrameworks.UsedBy([.. projects.SelectMany(project => project.Dependencies).Distinct()]);
        var reader = new NameReader(files, context);
        var sources = reader.Read(layout.Sources.FindAll(IsInScope));
        var tests = layout.Tests.Where(IsInScope).GroupBy(ProjectPath.FolderOf).ToList();
        var mainTests = tests.OrderByDescending(folder => folder.Count()).Take(MainTestFolders).ToList();

        List<BriefPart> parts =
        [
            .. projects.Select(project => new BriefPart(
                "Projects",
                layout.Describe(project),
                ProjectPriority,
                Narrower
            )),
            .. frameworks.Select(each => new BriefPart(
                "Frameworks",
                $"- {each.Name}: {each.Conventions}",
                FrameworkPriority,
                Narrower
            )),
            .. tests.Select(folder => TestPart(folder, mainTests.Contains(folder))),
            .. sources.GroupBy(file => ProjectPath.FolderOf(file.Path)).Select(SourcePart),
            .. Warnings(layout, sources, reader)
                .Select(text => new BriefPart("Not known", $"- {text}", WarningPriority, Narrower)),
        ];
        var text = TokenBudget.Fit(parts, budget, Render).Text;
        return new CodeMapReport(
            projects,
            frameworks.ConvertAll(each => each.Name),
            sources,
            tests.ConvertAll(folder => folder.Key),
            text,
            budget
        );
    }

    private static string ScopeOf(ProjectRoot root, RunContext context, string? asked)
    {
        var fullPath = asked is null ? root.Directory : Path.GetFullPath(asked, context.Directory);
        var scope = ProjectPath.Normalize(root.RelativePath(fullPath));
        if (!Path.Exists(fullPath) || !root.Contains(scope))
        {
            throw SpecException.Usage(
                $"'{asked ?? root.Directory}' is not a file or folder of this project.",
                "Check the path, or leave it out."
            );
        }

        return scope;
    }

    private static string Label(string folder) => folder.Length == 0 ? "./" : $"{Words.ToSingleLine(folder)}/";

    private static double LessForDepth(double priority, string folder) =>
        priority - (folder.AsSpan().Count('/') / 100.0);

    private static BriefPart TestPart(IGrouping<string, string> folder, bool isMain)
    {
        var examples = Words.CommaList(folder.Select(ProjectPath.NameOf), 3);
        return new BriefPart(
            "Tests",
            $"- {Label(folder.Key)}: {examples}",
            LessForDepth(isMain ? TestFolderPriority : OtherTestFolderPriority, folder.Key),
            Narrower
        );
    }

    /// <summary>A file with no public name stands under its own.</summary>
    private static BriefPart SourcePart(IGrouping<string, MappedFile> folder)
    {
        var names = folder.SelectMany(file => file.Names ?? []).Distinct();
        var others = folder
            .Where(file => file.Names is not { Count: > 0 })
            .Select(file => ProjectPath.NameOf(file.Path));
        var text = $"- {Label(folder.Key)}: {Words.CommaList(names.Concat(others), MaxNamesPerFolder)}";
        return new BriefPart("Public names, and other files", text, LessForDepth(SourcePriority, folder.Key), Narrower);
    }

    private static IEnumerable<string> Warnings(CodeLayout layout, List<MappedFile> sources, NameReader reader)
    {
        if (layout.Unreadable.Count > 0)
        {
            yield return $"These manifests cannot be read: {Words.CommaList(layout.Unreadable)}.";
        }

        // A shell script has no public names to miss.
        var unparsed = sources.FindAll(file => file.Names is null && Path.GetExtension(file.Path) != ".sh");
        if (unparsed.Count > 0)
        {
            var why = reader.Trouble
                ?? $"They are past the limit for one map, broken, or in another language; try {Narrower}";
            yield return $"Not parsed: {Words.CommaList(unparsed.Select(file => file.Path), 3)}. {why}.";
        }
    }

    private static string Render(Dictionary<string, string> groups, string leftOut)
    {
        var sections = groups
            .Select(group => $"## {group.Key}\n\n{group.Value}\n")
            .DefaultIfEmpty("There is no code here yet.\n");
        var note = leftOut.Length == 0 ? "" : $"\nThere is more than fits; {Narrower} shows a part.\n";
        return $"# Map of the code\n\n{string.Join('\n', sections)}{note}";
    }
}
