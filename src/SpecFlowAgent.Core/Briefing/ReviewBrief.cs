using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Formats;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Toolchains.DotNet;
using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Core.Briefing;

/// <summary>What a reviewer needs: the changes, what they were meant to do, and the checklists for their languages.</summary>
internal sealed record ReviewBrief(List<string> Files, List<string> Profiles, string Text)
{
    private static readonly (string Profile, string Extensions)[] ByExtension =
    [
        ("csharp", "cs razor cshtml csx"),
        ("msbuild", "csproj fsproj vbproj props targets sln slnx"),
        ("typescript", "ts tsx mts cts js jsx mjs cjs"),
        ("python", "py pyi"),
        ("go", "go"),
        ("rust", "rs"),
        ("bash", "sh bash"),
        ("sql", "sql"),
    ];

    public static ReviewBrief Of(ProjectStore store)
    {
        var (project, tree) = (store.Read(), store.OpenWorkTree());
        var session = project.Current ?? project.Quick?.AsSession(project.Files);
        var changed = session is null
            ? AffectedProjects.ChangedFiles(tree, store.Root, null)
            : new SessionChanges(project, session, tree).Changed;
        var extensions = changed.Select(path => Path.GetExtension(path).TrimStart('.').ToLowerInvariant()).ToHashSet();
        List<string> profiles =
        [
            .. ByExtension.Where(each => extensions.Overlaps(each.Extensions.Split(' '))).Select(each => each.Profile),
            "security",
        ];
        var counts = tree.Git.LineCounts().ToLookup(file => file.Path, file => $"+{file.Added} -{file.Removed}");
        var spec = session is null
            ? null
            : project.Files.Read(session.SpecPath)
                ?? project.Files.Read(ProjectPath.Join(session.Path, "definition.md"));
        return new(
            changed,
            profiles,
            SecretScanner.Redact(
                TemplateRenderer.Render(
                    project.Files,
                    "prompts/review.md",
                    new()
                    {
                        ["changes"] = changed.ConvertAll(path =>
                            $"{path} ({(project.Files.Exists(path) ? counts[path].FirstOrDefault() ?? "new, or already committed: read it whole" : "deleted")})"
                        ),
                        ["folder"] = session?.Path ?? "",
                        ["spec"] = SourceText
                            .WithLf(spec?.Text ?? "There is none; judge the change on its own.")
                            .Trim(),
                        ["guidelines"] = DefaultFiles.Appended(project.Files, "defaults/coding-guidelines.md"),
                        ["commands"] = DefaultFiles.Replaced(project.Files, "defaults/project-commands.md"),
                        ["profiles"] = profiles.ConvertAll(profile =>
                            DefaultFiles.Appended(project.Files, $"review-profiles/{profile}.md")
                        ),
                    }
                )
            )
        );
    }
}
