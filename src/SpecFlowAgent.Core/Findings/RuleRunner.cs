namespace SpecFlowAgent.Core.Findings;

/// <summary>
/// Runs rules and gathers their findings. A file that cannot be read is a finding of its own, and the other rules
/// go on.
/// </summary>
internal sealed class RuleRunner
{
    public List<Finding> Findings { get; } = [];

    /// <summary>A rule that fails partway gives its failure alone, without what it had found before.</summary>
    public void Run(Func<IEnumerable<Finding>> rule)
    {
        if (TryRead(() => rule().ToList()) is { } found)
        {
            Findings.AddRange(found);
        }
    }

    /// <summary>Reads what later rules need; null if that fails.</summary>
    public T? TryRead<T>(Func<T> read)
        where T : class
    {
        try
        {
            return read();
        }
        catch (SpecException error)
        {
            Findings.Add(Finding.From(error));
            return null;
        }
    }
}
