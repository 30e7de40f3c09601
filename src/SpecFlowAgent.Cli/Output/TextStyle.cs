namespace SpecFlowAgent.Cli.Output;

/// <summary>How text looks on a terminal. Each value is its ANSI code.</summary>
internal enum TextStyle
{
    Plain = 0,
    Bold = 1,
    Dim = 2,
    Red = 31,
    Green = 32,
    Yellow = 33,
    Cyan = 36,
}
