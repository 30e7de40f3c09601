namespace SpecFlowAgent.Core.Archives.Merge;

/// <summary>Something that this project and the archive both have, differently. <c>Id</c> is what <c>--take</c> names.</summary>
internal sealed record MergeConflict(string Id, string Diff);
