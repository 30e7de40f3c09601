using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats.Json;

namespace SpecFlowAgent.Core.Plan.Teams;

/// <summary>The settings in <c>config.json</c> for claims, worktrees and landing.</summary>
internal sealed record TeamSettings
{
    public const string DefaultClaimPrefix = "refs/spec/claims/";

    private const int DefaultClaimHours = 24;
    private const int HoursPerYear = 8760;

    /// <summary>Null to have it found.</summary>
    public string? DefaultBranch { get; init; }

    /// <summary>Where claims are kept on the remote, with its closing slash.</summary>
    public string ClaimPrefix { get; init; } = DefaultClaimPrefix;

    public int ClaimHours { get; init; } = DefaultClaimHours;

    /// <summary>The command that makes a fresh worktree ready for the gates.</summary>
    public string? WorktreeSetup { get; init; }

    public static TeamSettings Read(JsonFile file)
    {
        var prefix = (file.GetString(file.Root["claim_prefix"]) ?? DefaultClaimPrefix).TrimEnd('/') + "/";
        if (file.Root["claim_prefix"] is { } stated && !Regex.IsMatch(prefix, @"^refs(/[\w-]+){2,}/\z"))
        {
            throw file.ErrorAt(stated, $"'{prefix}' is not a place for claims, such as refs/heads/claims/.");
        }

        return new TeamSettings
        {
            DefaultBranch = file.GetString(file.Root["default_branch"]),
            ClaimPrefix = prefix,
            ClaimHours = Math.Clamp(file.GetInt(file.Root["claim_hours"]) ?? DefaultClaimHours, 1, HoursPerYear),
            WorktreeSetup = file.GetString(file.Root["worktree_setup"]),
        };
    }
}
