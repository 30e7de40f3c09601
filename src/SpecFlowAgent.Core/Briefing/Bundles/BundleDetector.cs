using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Core.Briefing.Bundles;

/// <summary>Looks through a project's files, but not its Markdown, for the signs of tooling bundles.</summary>
internal sealed class BundleDetector
{
    private readonly FileStore files;
    private readonly List<string> paths;
    private readonly bool hasDatabase;
    private readonly bool isService;

    public BundleDetector(ProjectStore store)
    {
        files = store.OpenFiles();
        paths = store.OpenWorkTree().Files.FindAll(path => !path.EndsWith(".md", StringComparison.Ordinal));
        hasDatabase = Shows(BundleSigns.Database);
        isService = Shows(BundleSigns.ServiceFramework) || Shows(BundleSigns.GoService);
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

        return sign.Content is null ? null : FindFileWith(sign.Content);
    }

    private bool Shows(ContentSign sign) => FindFileWith(sign) is not null;

    private string? FindFileWith(ContentSign sign) =>
        paths.Find(path => Matches(path, sign.InFiles) && Matches(files.ReadSourceCode(path), sign.Text));
}
