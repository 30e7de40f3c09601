using System.Text.Json;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Plan.Teams;
using SpecFlowAgent.Core.Processes;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Repository.Claims;

/// <summary>
/// Keeps each session's claim as a git ref. A new claim is a child of the one that was last read and is pushed without
/// force, so of several that race, the remote takes one. Without a remote, the repository's own refs decide.
/// </summary>
internal sealed class ClaimRefs(ProjectRoot root, RunContext context, TeamSettings settings)
{
    public const string UnreachableCode = "remote-unreachable";

    /// <summary>The local copies, whatever the remote calls them. All worktrees share them.</summary>
    private const string LocalPrefix = TeamSettings.DefaultClaimPrefix;
    private const int FetchAttempts = 3;

    private readonly GitProcess git = new(context, root.Directory)
    {
        TimeLimit = TimeSpan.FromMinutes(1),
        Variables =
        {
            ["GIT_TERMINAL_PROMPT"] = "0",
            ["GIT_AUTHOR_NAME"] = "spec",
            ["GIT_AUTHOR_EMAIL"] = "spec@example.com",
            ["GIT_COMMITTER_NAME"] = "spec",
            ["GIT_COMMITTER_EMAIL"] = "spec@example.com",
        },
    };

    /// <summary>Origin, or else the first; empty for none.</summary>
    private string Remote => field ??= FindRemote();

    /// <summary>As they were last fetched. It reaches no network.</summary>
    public List<SessionClaim> ReadKnown() => [.. ReadTips().Select(tip => tip.Claim)];

    public void Fetch()
    {
        if (Remote.Length == 0)
        {
            return;
        }

        string[] command =
        [
            "fetch",
            "--quiet",
            "--prune",
            "--no-tags",
            "--no-write-fetch-head",
            "--no-auto-gc",
            "--no-recurse-submodules",
            "--",
            Remote,
            $"+{settings.ClaimPrefix}*:{LocalPrefix}*",
        ];

        // Two worktrees that fetch at once can meet on the lock of a ref.
        var result = git.RunPlain(command, input: "");
        for (var attempt = 1; attempt < FetchAttempts && IsLockedOut(result); attempt++)
        {
            result = git.RunPlain(command, input: "");
        }

        if (result is not ProcessResult.Succeeded)
        {
            throw Unreachable($"The remote '{Remote}' cannot be reached", result);
        }
    }

    /// <summary>Writes a claim in place of the one that was last fetched.</summary>
    /// <param name="claim">The new one.</param>
    /// <param name="mayReplace">Whether the one that stands may go.</param>
    /// <returns>Null if it was written; else the claim that stands.</returns>
    public SessionClaim? TryWrite(SessionClaim claim, Predicate<SessionClaim> mayReplace)
    {
        while (true)
        {
            var tip = ReadTips().Find(each => each.Claim.Session == claim.Session);
            if (tip is not null && !mayReplace(tip.Claim))
            {
                return tip.Claim;
            }

            var result = Publish(claim, tip?.Commit);
            if (result is ProcessResult.Succeeded)
            {
                return null;
            }

            // A loser is told so in many words, so the ref is read again instead.
            if (!HasMoved(claim.Session, tip?.Commit))
            {
                throw Unreachable($"The claim was not taken at {settings.ClaimPrefix}{claim.Session}", result);
            }
        }
    }

    private static bool IsLockedOut(ProcessResult result) =>
        result is ProcessResult.Failed failed && failed.Error.Contains(LocalPrefix, StringComparison.Ordinal);

    private static SpecException Unreachable(string cause, ProcessResult result) =>
        SpecException.Refused(
            UnreachableCode,
            $"{cause}:\n{GitProcess.DescribeFailure(result)}",
            "Mend that, or go on unclaimed: give `session start` or `run` the flag --no-claim. "
                + "For a host that takes only branches, set \"claim_prefix\": \"refs/heads/claims/\" in config.json."
        );

    private string FindRemote()
    {
        var remotes = git.Read("remote")
            .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        return remotes.Contains("origin") ? "origin" : remotes.FirstOrDefault() ?? "";
    }

    /// <summary>The winner may still hold the ref's lock when the loser is turned away.</summary>
    private bool HasMoved(string session, string? commit)
    {
        for (var attempt = 0; attempt < FetchAttempts; attempt++)
        {
            Thread.Sleep(TimeSpan.FromMilliseconds(200 * attempt));
            Fetch();
            if (ReadTips().Find(each => each.Claim.Session == session)?.Commit != commit)
            {
                return true;
            }
        }

        return false;
    }

    private ProcessResult Publish(SessionClaim claim, string? parent)
    {
        // Two pushes of one commit would both succeed, so no two are alike.
        var json = JsonFormatter.Format(
            JsonSerializer.SerializeToNode(claim, TeamJsonContext.Default.SessionClaim),
            null
        );
        string[] parents = parent is null ? [] : ["-p", parent];
        var emptyTree = git.Run("mktree");
        var commit = git.Run([
            "commit-tree",
            "--no-gpg-sign",
            .. parents,
            "-m",
            json,
            "-m",
            $"{Guid.NewGuid()}",
            emptyTree,
        ]);
        var local = LocalPrefix + claim.Session;
        if (Remote.Length == 0)
        {
            return git.RunPlain(["update-ref", local, commit, parent ?? ""], input: "");
        }

        // It holds no code for a pre-push hook to check.
        var target = $"{commit}:{settings.ClaimPrefix}{claim.Session}";
        var result = git.RunPlain(
            ["push", "--quiet", "--no-verify", "--no-follow-tags", "--no-recurse-submodules", "--", Remote, target],
            input: ""
        );
        if (result is ProcessResult.Succeeded)
        {
            // If another worktree has the lock, it is fetching this very commit.
            git.RunPlain(["update-ref", local, commit], input: "");
        }

        return result;
    }

    private List<Tip> ReadTips()
    {
        var lines = git.Read("for-each-ref", "--format=%(objectname) %(refname) %(subject)", LocalPrefix);
        var fields = lines.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(' ', 3));
        return [.. fields.Select(each => new Tip(each[0], Parse(each[1][LocalPrefix.Length..], each[2])))];
    }

    /// <summary>One that cannot be read holds until it is released.</summary>
    private static SessionClaim Parse(string session, string json)
    {
        try
        {
            if (JsonSerializer.Deserialize(json, TeamJsonContext.Default.SessionClaim) is { } claim)
            {
                return claim with { Session = session };
            }
        }
        catch (JsonException)
        {
            // It is described below.
        }

        return new SessionClaim(
            session,
            ClaimState.Held,
            new Checkout("an unreadable claim", "unknown", ""),
            Expires: null
        );
    }

    private sealed record Tip(string Commit, SessionClaim Claim);
}
