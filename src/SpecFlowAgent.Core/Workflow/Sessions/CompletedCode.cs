using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Workflow.Sessions;

/// <summary>
/// Remembers a session's files as they were when it was completed, since its commit may come later: after a hook
/// has rejected it, say, and someone has edited the code.
/// </summary>
internal sealed class CompletedCode(ProjectStore store, SessionId id)
{
    private readonly LocalFiles local = new(store.Root);

    private string FileName => $"sessions/{id}/completed.json";

    /// <summary>Takes the hashes from the work tree, with the staged version in place.</summary>
    public void Remember(Dictionary<string, string> hashes, IReadOnlyList<FileChange> staged)
    {
        var completed = new Dictionary<string, string>(hashes);
        foreach (var change in staged.Where(change => hashes.ContainsKey(change.Path)))
        {
            completed[change.Path] = Hash.Sha256(change.After);
        }

        local.Save(FileName, completed, EvidenceJsonContext.Default.DictionaryStringString);
    }

    public void Forget() => local.Delete(FileName);

    /// <summary>Those of these files that have changed since; none if nothing was remembered.</summary>
    public List<string> FindChanged(List<string> paths)
    {
        if (local.Load(FileName, EvidenceJsonContext.Default.DictionaryStringString) is not { } completed)
        {
            return [];
        }

        var tree = store.OpenWorkTree();
        var code = paths.Where(path => completed.ContainsKey(path) || tree.Files.Contains(path));
        return [.. code.Where(path => tree.HashOf(path) != completed.GetValueOrDefault(path))];
    }
}
