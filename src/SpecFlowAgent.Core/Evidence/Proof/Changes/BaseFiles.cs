using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Evidence.Proof.Changes;

/// <summary>
/// The contents that files had when a session began: from git, or from copies of those that git did not have.
/// </summary>
internal sealed class BaseFiles(ProjectRoot root, RunContext context, SessionId session)
{
    private const long MaxBytes = 200 * 1024 * 1024;

    private readonly LocalFiles local = new(root);

    /// <summary>Copies the files that differ from the baseline's commit, the small ones first, up to a limit.</summary>
    public void Save(Baseline baseline, WorkTree tree) =>
        Save(baseline, baseline.Commit is null ? tree.Files : tree.ChangedSince(baseline.Commit));

    /// <summary>Copies these files, which are now as the baseline has them.</summary>
    public void Save(Baseline baseline, List<string> paths)
    {
        var files = paths
            .Where(baseline.Files.ContainsKey)
            .Select(path => (Hash: baseline.Files[path], Info: new FileInfo(root.FullPath(path))))
            .Where(file => file.Info is { Exists: true, LinkTarget: null })
            .OrderBy(file => file.Info.Length);
        var total = 0L;
        foreach (var (hash, info) in files)
        {
            total += info.Length;
            if (total > MaxBytes)
            {
                return;
            }

            TrySave(hash, info);
        }
    }

    /// <summary>Keeps contents that are not in the work tree.</summary>
    /// <returns>Their hash.</returns>
    public static string Save(ProjectRoot root, SessionId session, FileVersion file)
    {
        var hash = Hash.Sha256(file.Bytes);
        File.WriteAllBytes(new LocalFiles(root).PrepareForWrite(NameOf(session, hash)), file.Bytes);
        return hash;
    }

    /// <summary>Only the work in progress needs its copies.</summary>
    public static void DeleteAllBut(ProjectRoot root, IEnumerable<SessionId> kept)
    {
        var folders = new FileStore(root).FoldersIn(new LocalFiles(root).PathOf("sessions"));
        foreach (var session in folders.ExceptBy(kept.Select(id => id.Text), ProjectPath.NameOf))
        {
            FileCopy.Remove(root.ResolveForWrite($"{session}/base"));
        }
    }

    /// <returns>By path, those that are still to be had.</returns>
    public Dictionary<string, FileVersion> Read(Baseline baseline, List<string> paths)
    {
        var git = new Git(root, context);
        var commit = baseline.Commit is null ? null : git.ResolveCommit(baseline.Commit);
        var committed = commit is null ? [] : new CommittedFiles(root, context).Read(commit, paths);
        var files = new Dictionary<string, FileVersion>();
        foreach (var path in paths)
        {
            var saved = FileVersion.Read(root.FullPath(local.PathOf(NameOf(session, baseline.Files[path]))), path);
            if ((saved ?? committed.GetValueOrDefault(path)) is { } file)
            {
                files[path] = file;
            }
        }

        return files;
    }

    private static string NameOf(SessionId session, string hash) => $"sessions/{session}/base/{hash}";

    private void TrySave(string hash, FileInfo file)
    {
        var target = local.PrepareForWrite(NameOf(session, hash));
        try
        {
            FileCopy.Copy(file, target);
        }
        catch (UnauthorizedAccessException)
        {
            // If it changes, the proof falls back on a commit as its base.
        }
    }
}
