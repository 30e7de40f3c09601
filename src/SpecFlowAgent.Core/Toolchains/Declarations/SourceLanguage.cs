namespace SpecFlowAgent.Core.Toolchains.Declarations;

/// <summary>The languages that the helper has a parser for.</summary>
internal enum SourceLanguage
{
    CSharp,
    JavaScript,
    TypeScript,

    /// <summary>TypeScript with JSX, in which an angle bracket means something else.</summary>
    Tsx,
    Python,
    Go,
}
