using SpecFlowAgent.Core.Gates;
using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Workflow.Sessions;

/// <summary>Finds the work that a commit must not take, or cannot: new secrets, and edits inside a submodule.</summary>
internal sealed class CommitGuard(FileStore files, Git git)
{
    private HashSet<string> Committable => field ??= [.. git.Files()];

    public List<HeldBackPath> FindHeldBack(List<string> paths) => [.. paths.Select(Examine).OfType<HeldBackPath>()];

    private static bool IsEnvironmentFile(string path)
    {
        var name = ProjectPath.NameOf(path);
        return name.StartsWith(".env", StringComparison.Ordinal) || name.EndsWith(".env", StringComparison.Ordinal);
    }

    private HeldBackPath? Examine(string path) =>
        git.IsNestedRepository(path.TrimEnd('/')) ? ExamineRepository(path) : ExamineFile(path);

    private HeldBackPath? ExamineRepository(string path)
    {
        // Git lists a repository that it does not track with a closing slash.
        if (path.EndsWith('/'))
        {
            var how = "Commit there, then add it with `git submodule add`, or ignore it.";
            return new HeldBackPath(path, $"It is a repository of its own. {how}");
        }

        if (git.In(path).Changed().Count == 0)
        {
            return null;
        }

        var folder = ShellQuoting.QuotePath(path) ?? "FOLDER";
        return new HeldBackPath(
            path,
            $"It is a submodule with uncommitted work. Run `git -C {folder} add -A` and `git -C {folder} commit`, "
                + $"then `git commit {folder}`."
        );
    }

    private HeldBackPath? ExamineFile(string path)
    {
        var file = new FileInfo(files.Root.FullPath(path));
        if (!file.Exists || file.LinkTarget is not null)
        {
            return null;
        }

        // A commit of chosen files takes them from the disk, and so would track this one again.
        if (!Committable.Contains(path))
        {
            return new HeldBackPath(path, "It is ignored now, and its removal is staged. Run `git commit` for that.");
        }

        // Code and tests are full of made-up passwords, so there only what was plainly issued counts.
        var text = files.TryReadText(path) ?? "";
        var secrets = IsEnvironmentFile(path) ? SecretScanner.Find(text) : SecretScanner.FindKeys(text);
        if (secrets.Count == 0)
        {
            return null;
        }

        var committed = SourceText.ToLf(git.CommittedText(path) ?? "");
        var added = secrets.Find(secret => IsAbsentFrom(committed, text.Substring(secret.Start, secret.Length)));
        if (added is null)
        {
            return null;
        }

        var line = new SourceText(text).LineNumberAt(added.Start);
        return new HeldBackPath(
            path,
            $"Line {line} holds a secret ({added.Kind}). Take it out or ignore the file; "
                + "if it is no real one, commit the file with `git add` and `git commit`."
        );
    }

    private static bool IsAbsentFrom(string text, string secret) =>
        !text.Contains(SourceText.ToLf(secret), StringComparison.Ordinal);
}
