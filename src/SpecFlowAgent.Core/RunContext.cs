using System.Globalization;

namespace SpecFlowAgent.Core;

/// <summary>The outside world, handed in so that tests and other front ends can supply their own.</summary>
/// <param name="Directory">The folder that the command starts in.</param>
/// <param name="GetVariable">Reads an environment variable.</param>
internal sealed record RunContext(string Directory, Func<string, string?> GetVariable)
{
    public bool DryRun { get; init; }

    /// <summary>The quick task that the command is about; null for the session, or the only quick task.</summary>
    public string? QuickName { get; init; }

    public CancellationToken Cancellation { get; init; }

    /// <summary>Told what a long-running command is doing; null means that it has finished.</summary>
    public Action<string?> ReportProgress { get; init; } = _ => { };

    /// <summary>Called before each step of a write, so that a test can look at the disk or make it fail.</summary>
    public Action BeforeWrite { get; init; } = () => { };

    /// <summary>The one clock. <c>SOURCE_DATE_EPOCH</c> sets it, so that output can be reproduced.</summary>
    public DateTimeOffset Now
    {
        get
        {
            var epoch = GetVariable("SOURCE_DATE_EPOCH");
            return string.IsNullOrEmpty(epoch) ? DateTimeOffset.UtcNow : ParseEpoch(epoch);
        }
    }

    public string Today => Now.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);

    private static DateTimeOffset ParseEpoch(string epoch)
    {
        var isNumber = long.TryParse(epoch, NumberStyles.None, CultureInfo.InvariantCulture, out var seconds);
        if (!isNumber || seconds > DateTimeOffset.MaxValue.ToUnixTimeSeconds())
        {
            throw SpecException.Usage(
                $"SOURCE_DATE_EPOCH is '{epoch}', not a number of seconds.",
                "Set it to seconds since 1970, or unset it."
            );
        }

        return DateTimeOffset.FromUnixTimeSeconds(seconds);
    }
}
