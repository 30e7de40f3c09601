namespace SpecFlowAgent.Core.Toolchains.CodeMap;

/// <summary>A source file, and the types and functions that it offers to others.</summary>
/// <param name="Path">From the project's root.</param>
/// <param name="Names">Null if it was not parsed.</param>
internal sealed record MappedFile(string Path, List<string>? Names);
