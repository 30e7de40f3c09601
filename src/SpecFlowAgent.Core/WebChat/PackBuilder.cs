using Microsoft.Extensions.FileSystemGlobbing;
using SpecFlowAgent.Core.Briefing;
using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Formats;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Toolchains.DotNet;
using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Core.WebChat;

/// <summary>Bundles code and context for a web chat.</summary>
internal sealed class PackBuilder
{
    private const int PartOverhead = 40;
    private const int DefaultChunk = 30_000;

    private readonly ProjectStore store;
    private readonly ProjectView project;
    private readonly WorkTree tree;
    private readonly List<string> visible;
    private readonly Dictionary<string, string> extras = [];

    public PackBuilder(ProjectStore store)
    {
        (this.store, project, tree) = (store, store.Read(), store.OpenWorkTree());
        var ignore = new MAB.DotIgnore.IgnoreList(
            SourceText.WithLf(project.Files.Read(".specignore")?.Text ?? "").Split('\n')
        );
        visible = tree.Files.FindAll(path =>
            !ignore.IsIgnored(path, false)
            && !ProjectPath
                .FoldersUpFrom(ProjectPath.FolderOf(path))
                .Any(folder => folder.Length > 0 && ignore.IsIgnored(folder, true))
        );
    }

    public static string Fenced(string text, string language = "")
    {
        var fence = new string(
            '`',
            Math.Max(3, text.Split('\n').Max(line => line.TrimStart().TakeWhile(c => c == '`').Count()) + 1)
        );
        return $"{fence}{language}\n{text.TrimEnd('\n')}\n{fence}\n";
    }

    public PackResult Make(List<string> mentions, int? budget, bool isChunked)
    {
        var paths = mentions
            .SelectMany(Resolve)
            .Distinct()
            .Where(path => project.Files.Exists(path) && project.Root.Contains(path))
            .ToList();
        var texts = paths
            .Select(path => (path, text: project.Files.TryReadText(path)))
            .Where(file => file.text is not null)
            .ToDictionary(file => file.path, file => SecretScanner.Redact(SourceText.WithLf(file.text ?? "")));
        var blocks = texts.ToDictionary(file => file.Key, file => Block(file.Key, file.Value, ""));
        var files = paths.ToDictionary(
            path => path,
            path =>
                blocks.TryGetValue(path, out var block)
                    ? new PackedFile(path, "whole", TokenCounter.Count(block))
                    : new(path, "binary", 0)
        );
        if (isChunked)
        {
            var parts = TokenCounter.Split(Compose(), Math.Max(PartOverhead, (budget ?? DefaultChunk) - PartOverhead));
            parts =
                parts.Count == 1
                    ? parts
                    :
                    [
                        .. parts.Select(
                            (part, index) =>
                                $"[Part {index + 1} of {parts.Count}. {(index + 1 < parts.Count ? "Reply only \"OK\", and wait for the next." : "This is the last.")}]\n{part}"
                        ),
                    ];
            return new(parts, parts.Sum(TokenCounter.Count), [.. files.Values]);
        }

        if (budget is { } most && !TokenCounter.Fit(Compose(), most))
        {
            var skeletons = Skeletons.Of(texts, new(store.Root, store.Context));
            Shrink(
                most,
                file => file.As == "whole" && skeletons.ContainsKey(file.Path),
                file => (Block(file.Path, skeletons[file.Path], " " + Skeletons.Notice), "skeleton")
            );
            Shrink(most, file => file.As is "whole" or "skeleton", _ => ("", "left-out"));
            if (TokenCounter.Count(Compose()) is var least && least > most)
            {
                throw SpecException.Refused(
                    "budget-too-small",
                    $"Without any file it still takes {least} tokens.",
                    "Raise --budget, or add --chunk to split it into parts."
                );
            }
        }

        var whole = Compose();
        return new([whole], TokenCounter.Count(whole), [.. files.Values]);

        string Compose() =>
            TemplateRenderer.Render(
                project.Files,
                "prompts/pack.md",
                new()
                {
                    ["project"] = SecretScanner.Redact(Words.OneLine(project.State.ProjectName)),
                    ["left_out"] = Words.List(
                        files.Values.Where(file => file.As == "left-out").Select(file => file.Path),
                        20
                    ),
                }
            )
            + string.Concat(
                extras.Select(extra => $"\n## {extra.Key}\n\n{SecretScanner.Redact(extra.Value)}").Concat(blocks.Values)
            );

        // The longest go first. The running total is a guess, which the real count then confirms.
        void Shrink(int limit, Func<PackedFile, bool> canShrink, Func<PackedFile, (string Block, string As)> shrink)
        {
            var excess = TokenCounter.Count(Compose()) - limit;
            foreach (
                var file in files
                    .Values.Where(canShrink)
                    .OrderByDescending(file => file.Tokens)
                    .ToList()
                    .TakeWhile(_ => excess > 0)
            )
            {
                var (block, how) = shrink(file);
                (blocks[file.Path], files[file.Path]) = (block, new(file.Path, how, TokenCounter.Count(block)));
                excess -= file.Tokens - files[file.Path].Tokens;
                excess = excess > 0 ? excess : TokenCounter.Count(Compose()) - limit;
            }
        }
    }

    private static string Block(string path, string text, string notice) =>
        $"\n## FILE: {path}{notice}\n\n{Fenced(text, Path.GetExtension(path).TrimStart('.'))}";

    private IEnumerable<string> Resolve(string mention)
    {
        var name = mention.TrimStart('@');
        switch (name)
        {
            case "file-tree":
                extras["Files"] = Fenced(
                    string.Join(
                        '\n',
                        visible
                            .GroupBy(ProjectPath.FolderOf)
                            .Select(folder => $"{folder.Key}/: {string.Join(' ', folder.Select(ProjectPath.NameOf))}")
                    )
                );
                return [];
            case "handover":
                extras["Handover"] = Handover.Of(store, TokenBudget.Default, isForChat: true).Text;
                return [];
            case "git-diff":
                var changed = AffectedProjects.ChangedFiles(tree, store.Root, null).Intersect(visible).ToList();
                extras["Uncommitted changes"] = Fenced(tree.Git.Diff(null, changed), "diff");
                return tree.Git.Untracked().Intersect(changed);
            case "task" or "session":
                var session = Lookup.CurrentSession(project);
                var (list, changes) = (Lookup.Tasks(session), new SessionChanges(project, session, tree));
                var tasks =
                    name == "session" ? list.Tasks
                    : list.Next is { } next ? [next]
                    : [];
                extras["Tasks"] = string.Concat(
                    tasks.Select(task => BriefFacts.InFull(task) + (task.IsDone ? "\n  - Done\n" : "\n"))
                );
                return (name == "session" ? [session.SpecPath] : (string[])[]).Concat(
                    tasks.SelectMany(task => task.Files).SelectMany(changes.Places).Intersect(visible)
                );
        }

        var path = store
            .Root.RelativePath(Path.GetFullPath(name.Length == 0 ? "." : name, store.Context.Directory))
            .TrimEnd('/');
        var candidates = store.Root.InSpecDir(path + "/") ? project.Files.FilesUnder(store.Root.SpecDir) : visible;
        var found = candidates.FindAll(file =>
            path == "." || file == path || file.StartsWith(path + "/", StringComparison.Ordinal)
        );
        if (
            found.Count == 0
            && path.Contains('*', StringComparison.Ordinal)
            && !path.Contains("..", StringComparison.Ordinal)
        )
        {
            found =
            [
                .. new Matcher(StringComparison.Ordinal)
                    .AddInclude(path)
                    .Match(store.Root.Directory, candidates)
                    .Files.Select(match => match.Path)
                    .Order(StringComparer.Ordinal),
            ];
        }

        return found.Count > 0
            ? found
            : throw SpecException.Usage(
                $"'{mention}' matches no file in the project that .gitignore and .specignore let through.",
                "Mention a file, a folder or a glob, or @git-diff, @file-tree, @task, @session or @handover."
            );
    }
}
