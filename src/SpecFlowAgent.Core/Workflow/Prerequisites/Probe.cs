namespace SpecFlowAgent.Core.Workflow.Prerequisites;

/// <summary>One thing that <c>prereqs</c> looked for. <c>Info</c> says what was found, or what is wrong.</summary>
internal sealed record Probe(CheckStatus Status, string Info)
{
    public static Probe Pass(string info) => new(CheckStatus.Pass, info);

    public static Probe Fail(string info) => new(CheckStatus.Fail, info);

    public static Probe Warn(string info) => new(CheckStatus.Warn, info);

    public static Probe Skip(string info) => new(CheckStatus.Skip, info);

    /// <summary>A pass that shows what was found, if anything was.</summary>
    public static Probe PassOr(string? found, Probe otherwise) => found is null ? otherwise : Pass(found);
}
