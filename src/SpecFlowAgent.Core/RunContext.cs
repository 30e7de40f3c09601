using System.Globalization;

namespace SpecFlowAgent.Core;

/// <summary>The outside world, handed in so that tests and other front ends can supply their own.</summary>
internal sealed record RunContext(string Directory, Func<string, string?> GetVariable)
{
    public bool DryRun { get; init; }

    public CancellationToken Cancellation { get; init; }

    /// <summary>Told what a long-running command is doing; null means that it has finished.</summary>
    public Action<string?> Progress { get; init; } = _ => { };

    /// <summary>Called before each step of a write, so that a test can look at the disk there or make the step fail.</summary>
    public Action BeforeWrite { get; init; } = () => { };

    public DateTimeOffset Now
    {
        get
        {
            if (GetVariable("SOURCE_DATE_EPOCH") is not { Length: > 0 } epoch)
            {
                return DateTimeOffset.UtcNow;
            }

            return
                long.TryParse(epoch, NumberStyles.None, CultureInfo.InvariantCulture, out var seconds)
                && seconds <= DateTimeOffset.MaxValue.ToUnixTimeSeconds()
                ? DateTimeOffset.FromUnixTimeSeconds(seconds)
                : throw SpecException.Usage(
                    $"SOURCE_DATE_EPOCH is '{epoch}', not a number of seconds.",
                    "Set it to seconds since 1970, or unset it."
                );
        }
    }

    public string Today => Now.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);
}
