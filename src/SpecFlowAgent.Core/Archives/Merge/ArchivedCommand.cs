namespace SpecFlowAgent.Core.Archives.Merge;

/// <summary>Something in an archive that would be executed. Only <c>--with-commands</c> adopts it.</summary>
internal sealed record ArchivedCommand(ArchivedCommandKind Kind, string File, string Command);
