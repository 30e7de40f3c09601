namespace SpecFlowAgent.Tests.Teams;

/// <summary>Projects for several people.</summary>
public static class TeamBox
{
    public const string Alpha = "phase00-session01-alpha";
    public const string Beta = "phase00-session02-beta";
    public const string Gamma = "phase00-session03-gamma";

    /// <summary>Sessions Alpha, Beta and Gamma, committed on main.</summary>
    public static Sandbox Create(bool isTeam = true, string gate = "exit 0", params string[] sessions)
    {
        var box = new Sandbox().Write("VERSION", "1.0.0\n").WithGit();
        box.Ok(["init", "--name", "Shop", "--agent", "generic", .. isTeam ? ["--team"] : Array.Empty<string>()]);
        box.Ok("gates", "add", "build", gate);
        box.Replace(Sandbox.Config, "strict", "off");
        box.Write(Sandbox.Prd, "# Shop\n\nA shop.\n");
        var titles = sessions.Length > 0 ? sessions : ["Alpha", "Beta", "Gamma"];
        box.Ok(["phase", "new", "One", .. titles.Select(title => $"--session={title}")]);
        return box.Commit();
    }

    /// <summary>A clone that knows no remote, unless one is given.</summary>
    public static Sandbox Clone(this Sandbox box, string person, string remote = null)
    {
        var clone = new Sandbox();
        clone.Git(
            "clone",
            "-q",
            "-c",
            $"user.name={person}",
            "-c",
            "user.email=test@example.com",
            "-c",
            "commit.gpgsign=false",
            "-c",
            "core.autocrlf=false",
            remote ?? box.Root,
            "."
        );
        if (remote is null)
        {
            clone.Git("remote", "remove", "origin");
        }

        return clone;
    }

    /// <summary>The path of a bare copy, which the project takes as its origin.</summary>
    public static string WithRemote(this Sandbox box)
    {
        var remote = box.Full("../remote.git");
        box.Git("clone", "-q", "--bare", ".", remote);
        box.Git("config", "-f", $"{remote}/config", "receive.denyNonFastForwards", "true");
        box.Git("config", "-f", $"{remote}/config", "receive.denyDeletes", "true");
        box.Git("remote", "add", "origin", remote);
        return remote;
    }

    public static Sandbox On(this Sandbox box, string branch, string from = "main")
    {
        box.Git("checkout", "-q", "-b", branch, from);
        return box;
    }

    public static Sandbox Switch(this Sandbox box, string branch)
    {
        box.Git("checkout", "-q", branch);
        return box;
    }

    /// <summary>Starts a session with these tasks, in place of any that a split handed on.</summary>
    public static Sandbox Plan(this Sandbox box, string session, string tasks) =>
        box.Write((string)box.Json("session", "start", session)["tasks"], $"# Tasks\n\n{tasks}\n");

    /// <summary>Takes a session to its commit, writing one file.</summary>
    public static Sandbox Complete(this Sandbox box, string session, string file = null, string text = "done")
    {
        file ??= $"{session}.code";
        box.Plan(session, "- [ ] T001 Work\n  - Check: `exit 0`").Write(file, text).Ok("task", "done", "T001");
        box.Ok("validate");
        box.Ok("session", "complete", "--commit");
        return box;
    }

    public static Sandbox Merge(this Sandbox box, string branch)
    {
        box.Git("merge", "-q", "--no-edit", branch);
        return box;
    }

    /// <summary>Merges, and has the conflicts mended.</summary>
    public static Sandbox MergeAndFix(this Sandbox box, string branch)
    {
        box.Exec("git", "merge", "-q", "--no-edit", branch);
        box.Ok("check", "--fix", "--strict");
        return box.Commit();
    }

    public static List<string> CompletedNames(this Sandbox box) =>
        [.. box.Json("analyze").Strings("completed_sessions").Select(NameOf).Order()];

    public static List<string> OpenNames(this Sandbox box) =>
        [.. box.Json("status")["upcoming"].AsArray().Select(each => NameOf((string)each["id"])).Order()];

    public static string NameOf(string id) => id.Split('-', 3)[2];
}
