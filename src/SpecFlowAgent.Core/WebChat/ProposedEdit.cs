namespace SpecFlowAgent.Core.WebChat;

/// <summary>An edit in a model's reply.</summary>
/// <param name="Path">The file, as the reply names it.</param>
/// <param name="Line">Where the edit starts in the reply.</param>
/// <param name="Search">The lines to replace; null for the whole file.</param>
/// <param name="Replace">The new lines; null to delete the file.</param>
internal sealed record ProposedEdit(string Path, int Line, List<string>? Search, List<string>? Replace);
