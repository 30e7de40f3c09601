namespace SpecFlowAgent.Core.Archives.Merge;

/// <summary>Something in an archive that would be executed. <c>Kind</c> is gate, check or file.</summary>
internal sealed record ArchivedCommand(string Kind, string File, string Command);
