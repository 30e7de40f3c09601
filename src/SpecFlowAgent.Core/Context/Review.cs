using SpecFlowAgent.Core.Documents;
using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Projects;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Core.Context;

/// <summary>What a reviewer needs: the changes, what they were meant to do, and the checklists for their languages.</summary>
internal sealed record Review(List<string> Files, List<string> Profiles, string Text)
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

    public static Review Of(Books books)
    {
        var (project, tree) = (books.Read(), books.Tree());
        var session = project.Current ?? project.Quick?.AsSession(project.Files);
        var changed = session is null
            ? Affected.ChangedFiles(tree, books.Root, null)
            : new SessionChanges(project, session, tree).Changed;
        var extensions = changed.Select(path => Path.GetExtension(path).TrimStart('.').ToLowerInvariant()).ToHashSet();
        List<string> profiles =
        [
            .. ByExtension.Where(each => extensions.Overlaps(each.Extensions.Split(' '))).Select(each => each.Profile),
            "security",
        ];
        var counts = (tree.Git.Text("diff", "--numstat", "--no-renames", "--relative", "HEAD") ?? "")
            .Split('\n')
            .Select(line => line.Split('\t'))
            .Where(parts => parts.Length == 3)
            .ToLookup(parts => parts[2], parts => $"+{parts[0]} -{parts[1]}");
        var spec = session is null
            ? null
            : project.Files.Read(session.SpecPath) ?? project.Files.Read(FileStore.Join(session.Path, "definition.md"));
        return new(
            changed,
            profiles,
            Secrets.Redact(
                Templates.Render(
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
                        ["guidelines"] = Defaults.Appended(project.Files, "defaults/coding-guidelines.md"),
                        ["commands"] = Defaults.Replaced(project.Files, "defaults/project-commands.md"),
                        ["profiles"] = profiles.ConvertAll(profile =>
                            Defaults.Appended(project.Files, $"review-profiles/{profile}.md")
                        ),
                    }
                )
            )
        );
    }
}
