namespace SpecFlowAgent.Core.Storage.Journaling;

/// <summary>The list of what one change does. It is kept in the journal, and afterwards for <c>undo</c>.</summary>
/// <param name="Label">The command, as <c>undo</c> names it.</param>
/// <param name="Entries">The files; entry N keeps its contents in <c>N.old</c> and <c>N.new</c>.</param>
/// <param name="Undoes">The undo record that this change uses up.</param>
internal sealed record JournalManifest(string Label, List<JournalEntry> Entries, int? Undoes);
