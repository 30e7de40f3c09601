using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Briefing.Bundles;

/// <summary>Looks through a project's files, but not its Markdown, for the signs of tooling bundles.</summary>
internal sealed class BundleDetector
{
    private readonly FileStore files;
    private readonly List<string> paths;
    private readonly bool hasDatabase;
    private readonly bool isService;

    /// <param name="files">The project.</param>
    /// <param name="own">The files of the project, or of one package. They tell which bundles it needs.</param>
    /// <param name="shared">For a package, the files that are in none.</param>
    public BundleDetector(FileStore files, List<string> own, List<string> shared)
    {
        this.files = files;
        hasDatabase = FindFileWith(BundleSigns.Database, own) is not null;
        isService =
            (FindFileWith(BundleSigns.ServiceFramework, own) ?? FindFileWith(BundleSigns.GoService, own)) is not null;

        // The root's ESLint settings say nothing about a package in Python.
        var foreign = BundleSigns.FilesByLanguage.FindAll(language => !own.Exists(path => Matches(path, language)));
        var applicable = shared.Where(path => !foreign.Exists(language => Matches(path, language)));
        paths = [.. own.Concat(applicable).Where(path => !path.EndsWith(".md", StringComparison.Ordinal))];
    }

    public ToolingBundle Detect(BundleSign sign)
    {
        if (FindEvidence(sign) is { } evidence)
        {
            return new ToolingBundle(sign.Name, BundleStatus.Present, evidence);
        }

        var status = IsAmong(sign.NeededBy) ? BundleStatus.Missing : BundleStatus.NotApplicable;
        return new ToolingBundle(sign.Name, status, Evidence: null);
    }

    private static bool Matches(string text, string pattern) => Regex.IsMatch(text, pattern, RegexOptions.IgnoreCase);

    private bool IsAmong(BundleAudience audience) =>
        audience switch
        {
            BundleAudience.ProjectsWithDatabase => hasDatabase,
            BundleAudience.Services => isService,
            _ => true,
        };

    private string? FindEvidence(BundleSign sign)
    {
        if (sign.PathPattern is { } pattern && paths.Find(path => Matches(path, pattern)) is { } named)
        {
            return named;
        }

        return sign.Content is null ? null : FindFileWith(sign.Content, paths);
    }

    private string? FindFileWith(ContentSign sign, List<string> among) =>
        among.Find(path => Matches(path, sign.InFiles) && Matches(files.ReadSourceCode(path), sign.Text));
}
