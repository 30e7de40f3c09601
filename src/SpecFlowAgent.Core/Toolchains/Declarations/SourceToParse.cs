namespace SpecFlowAgent.Core.Toolchains.Declarations;

/// <summary>A source file, as it is sent to the helper.</summary>
internal sealed record SourceToParse(SourceLanguage Language, string Text);
