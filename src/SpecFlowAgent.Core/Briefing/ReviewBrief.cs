using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Formats;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Core.Briefing;

/// <summary>
/// What <c>spec review</c> returns: the changes, what they were meant to do, and the checklists for their languages.
/// </summary>
internal sealed record ReviewBrief(List<string> Files, List<string> Profiles, string Text)
{
    private const string SecurityProfile = "security";

    private static readonly LanguageProfile[] LanguageProfiles =
    [
        new("csharp", ["cs", "razor", "cshtml", "csx"]),
        new("msbuild", ["csproj", "fsproj", "vbproj", "props", "targets", "sln", "slnx"]),
        new("typescript", ["ts", "tsx", "mts", "cts", "js", "jsx", "mjs", "cjs"]),
        new("python", ["py", "pyi"]),
        new("go", ["go"]),
        new("rust", ["rs"]),
        new("bash", ["sh", "bash"]),
        new("sql", ["sql"]),
    ];

    public static ReviewBrief Of(ProjectStore store)
    {
        var project = store.Read();
        var files = project.Files;
        var tree = store.OpenWorkTree();
        var session = project.Current ?? project.ActiveQuickTrack?.AsSession(files);
        var changed = ChangedFiles(project, session, tree);
        var profiles = ProfilesFor(changed);
        var model = new TemplateModel
        {
            ["changes"] = DescribeChanges(files, tree, changed),
            ["folder"] = session?.Path ?? "",
            ["spec"] = ReadSpec(files, session),
            ["guidelines"] = DefaultFiles.ReadBuiltInPlusOverride(files, "defaults/coding-guidelines.md"),
            ["commands"] = DefaultFiles.ReadOverrideOrBuiltIn(files, "defaults/project-commands.md"),
            ["profiles"] = profiles.ConvertAll(name =>
                DefaultFiles.ReadBuiltInPlusOverride(files, $"review-profiles/{name}.md")
            ),
        };
        var text = TemplateRenderer.Render(files, "prompts/review.md", model);
        return new ReviewBrief(changed, profiles, SecretScanner.Redact(text));
    }

    private static List<string> ChangedFiles(ProjectView project, Session? session, WorkTree tree)
    {
        if (session is null)
        {
            tree.Git.RequireRepository("Only git can tell what changed", "start a session with `spec session start`");
            return tree.ChangedSince();
        }

        return new SessionChanges(project, session, tree).ChangedPaths;
    }

    private static List<string> ProfilesFor(List<string> paths)
    {
        var extensions = paths.Select(path => Path.GetExtension(path).TrimStart('.').ToLowerInvariant()).ToHashSet();
        var matching = LanguageProfiles.Where(profile => extensions.Overlaps(profile.Extensions));
        return [.. matching.Select(profile => profile.Name), SecurityProfile];
    }

    /// <summary>Each path with the size of its change, as in "src/Order.cs (+12 -3)".</summary>
    private static List<string> DescribeChanges(FileStore files, WorkTree tree, List<string> changed)
    {
        var counted = tree.Git.IsRepository ? tree.Git.LineCounts() : [];
        var lineCounts = counted.ToLookup(file => file.Path, file => $"+{file.Added} -{file.Removed}");
        var descriptions = new List<string>();
        foreach (var path in changed)
        {
            var size = lineCounts[path].FirstOrDefault() ?? "new, or already committed: read it whole";
            descriptions.Add(files.Exists(path) ? $"{path} ({size})" : $"{path} (deleted)");
        }

        return descriptions;
    }

    /// <summary>A session's spec, or a quick task's definition.</summary>
    private static string ReadSpec(FileStore files, Session? session)
    {
        TextFile? spec = null;
        if (session is not null)
        {
            spec = files.Read(session.SpecPath) ?? files.Read(ProjectPath.Join(session.Path, "definition.md"));
        }

        return SourceText.ToLf(spec?.Text ?? "There is none; judge the change on its own.").Trim();
    }

    private sealed record LanguageProfile(string Name, string[] Extensions);
}
