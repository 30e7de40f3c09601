namespace SpecFlowAgent.Core.WebChat;

/// <summary>An edit in a model's reply. Without <c>Search</c> it is the whole file; without <c>Replace</c> too, a deletion.</summary>
internal sealed record ProposedEdit(string Path, int Line, List<string>? Search, List<string>? Replace);
