using SpecFlowAgent.Core.Evidence;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Agents.Run.Snapshots;

/// <summary>Remembers the agent's shortcuts, so that running again does not accept them in silence.</summary>
internal static class UnacceptedShortcuts
{
    /// <summary>A JSON list of their keys. The first release stored descriptions instead.</summary>
    private const string FileName = "run/unaccepted.json";

    /// <summary>The shortcuts that stand now and are the agent's: new in the last step, or saved earlier.</summary>
    public static List<Shortcut> Find(LocalFiles local, ProgressSnapshot before, ProgressSnapshot now)
    {
        var saved = local.Load(FileName, EvidenceJsonContext.Default.ListString) ?? [];
        return now.Shortcuts.FindAll(shortcut => IsSaved(shortcut, saved) || !before.Shortcuts.Contains(shortcut));
    }

    public static void Save(LocalFiles local, List<Shortcut> shortcuts)
    {
        var keys = shortcuts.ConvertAll(shortcut => shortcut.Key);
        local.Save(FileName, keys, EvidenceJsonContext.Default.ListString);
    }

    private static bool IsSaved(Shortcut shortcut, List<string> saved) =>
        saved.Contains(shortcut.Key) || saved.Contains(shortcut.Description);
}
