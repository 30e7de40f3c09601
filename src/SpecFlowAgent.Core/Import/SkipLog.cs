using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Import;

/// <summary>Counts what the readers passed over, so that the user is told.</summary>
internal sealed class SkipLog
{
    private readonly SortedDictionary<string, int> countByReason = new(StringComparer.Ordinal);
    private readonly List<string> warnings = [];

    public int Total => countByReason.Values.Sum();

    /// <summary>A sentence for each reason, and then the warnings.</summary>
    public List<string> Remarks
    {
        get
        {
            var skipped = countByReason.Select(each => $"Skipped {Words.Quantity(each.Value, "record")}: {each.Key}.");
            return [.. skipped, .. warnings.Distinct()];
        }
    }

    /// <param name="reason">What ends the sentence "Skipped 3 records: ...".</param>
    /// <param name="count">How many records were skipped for it.</param>
    public void Add(string reason, int count = 1)
    {
        if (count > 0)
        {
            countByReason[reason] = countByReason.GetValueOrDefault(reason) + count;
        }
    }

    /// <param name="warning">A whole sentence. It is shown once, however often it is added.</param>
    public void Warn(string warning) => warnings.Add(warning);

    /// <summary>
    /// True for the person's role and the model's. A message of an unknown role is counted as skipped.
    /// </summary>
    public bool AcceptRole(string? role)
    {
        if (role is "user" or "human" or "assistant" or "model")
        {
            return true;
        }

        if (role is not ("system" or "tool"))
        {
            Add("a message of an unknown role");
        }

        return false;
    }
}
