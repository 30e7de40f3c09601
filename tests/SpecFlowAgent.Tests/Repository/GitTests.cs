namespace SpecFlowAgent.Tests.Repository;

public class GitTests
{
    private static readonly string Key = "ghp_" + "Zq8vR2mK9xL4pT7wN1cB6hJ3fD5gS0aYeU2i";

    private static Sandbox InRepository() =>
        Sandbox.Planned().Write("a.txt", "one\ntwo\n").WithGit().Start("- [ ] T001 a");

    private static Result Commit(Sandbox box)
    {
        box.Ok("task", "done", "T001");
        box.Ok("validate");
        return box.Ok("session", "complete", "--commit");
    }

    private static void AddSubmodule(Sandbox box, string folder)
    {
        using var library = new Sandbox().Write("lib.txt", "1\n").WithGit();
        box.Git("-c", "protocol.file.allow=always", "submodule", "add", "-q", library.Root, folder);
        box.Git("-C", folder, "config", "user.name", "Test");
        box.Git("-C", folder, "config", "user.email", "test@example.com");
        box.Commit();
    }

    [Fact]
    public void A_missing_filter_is_an_error_and_not_an_empty_change()
    {
        using var box = Sandbox.Planned().WithGate("dotnet test").Write("a.dat", "1").WithGit();
        box.Git("config", "filter.lfs.required", "true");
        box.Write(".gitattributes", "*.dat filter=lfs\n").Write("a.dat", "2");

        box.Run("gates", "run", "--affected").Exits(2, "`git diff` failed", "clean filter 'lfs'");
        box.Run("review").Exits(2, "clean filter 'lfs'");
        box.Ok("handover").Exits(0, "Could not tell what is uncommitted");
    }

    [UnixFact]
    public void A_hook_sees_what_git_commit_would_show_it()
    {
        using var box = InRepository().Write("b.txt", "x").Write("[a].txt", "a name, not a pattern");
        box.WriteScript(
            ".git/hooks/pre-commit",
            "git diff --cached --name-only -- '*.txt' > ../seen; env | grep ^GIT_ > ../env"
        );

        Commit(box);

        Assert.Equal("[a].txt\nb.txt\n", box.Read("../seen"));
        Assert.DoesNotMatch("PATHSPECS|CONFIG_PARAMETERS|OPTIONAL_LOCKS", box.Read("../env"));
    }

    [Fact]
    public void A_new_secret_is_left_out_of_the_commit_and_named()
    {
        using var box = Sandbox.Planned().Write("fixture.txt", $"{Key}\n").WithGit().Start("- [ ] T001 a");
        box.Write(".env", $"TOKEN={Key}\n").Write("src/app.js", $"\nconst key = '{Key}';\n").Write("src/fine.js", "x");
        box.Write(".env.example", "TOKEN=your-token-here\n").Write("fixture.txt", $"{Key}\nmore\n");

        var result = Commit(box).Exits(0, ".env was left out", "src/app.js was left out of the commit. Line 2");

        Assert.DoesNotContain(Key, result.Text);
        Assert.Equal("?? .env\n?? src/app.js\n", box.Git("status", "--short"));
    }

    [UnixFact]
    public void What_a_hook_rewrites_is_named_and_what_was_untracked_is_not_tracked_again()
    {
        using var box = Sandbox
            .Planned()
            .Write("local.txt", "x")
            .WithGit()
            .Start("- [ ] T001 a")
            .Write(".gitignore", "local.txt\n")
            .Write("b.txt", "1");
        box.WriteScript(".git/hooks/pre-commit", "echo 2 > b.txt; git add b.txt")
            .Git("rm", "-q", "--cached", "local.txt");

        Commit(box).Exits(0, "a git hook changed b.txt", "local.txt was left out");

        Assert.DoesNotContain("local.txt", box.Git("ls-files"));
        Assert.Empty(box.Git("status", "--short", "b.txt"));
    }

    [UnixFact]
    public void A_folder_that_poses_as_a_bare_repository_runs_nothing()
    {
        using var box = Sandbox.Started().Write("a.txt", "1").Write(".gitattributes", "a.txt filter=x\n").WithGit();
        box.Exec("sh", "-c", "mv .git/* . && rmdir .git && git init -q ..").Exits(0);
        box.Write("config", "[core]\nbare = false\nworktree = .\n[filter \"x\"]\nclean = \"touch ../ran; cat\"\n");
        box.Write("a.txt", "2");

        box.Ok("handover").Exits(0, "bare repository");
        box.Ok("brief").Exits(0, "Git could not list the code");
        box.Ok("init", "--agent", "roo");
        box.Run("review").Exits(2, "bare repository");

        Assert.False(box.Exists("../ran"));
    }

    [Fact]
    public void A_blank_line_with_CRLF_in_the_gitignore_above_ignores_nothing()
    {
        using var box = Sandbox.Planned().Write("../.gitignore", "*.log\r\n\r\nuser/\r\n");
        box.Git("init", "-q", "..");
        box.Git("config", "user.name", "Test");
        box.Git("config", "user.email", "test@example.com");
        box.Start("- [ ] T001 a").Write("b.txt", "x");

        Commit(box);

        Assert.Contains("b.txt", box.Git("ls-files"));
    }

    [Fact]
    public void A_project_in_an_ignored_folder_is_in_no_repository()
    {
        using var box = Sandbox.Validated().Write("../.gitignore", "shop/\r\n");
        box.Git("init", "-q", "..");

        box.Run("session", "complete", "--commit").Exits(1, "not in a repository", "git init");
    }

    [Fact]
    public void An_empty_git_folder_is_no_repository()
    {
        using var box = Sandbox.Validated();
        Directory.CreateDirectory(box.Full("../.git"));

        box.Ok("session", "complete");
    }

    [UnixFact]
    public void A_folder_that_git_refuses_gets_gits_own_cause()
    {
        using var box = InRepository()
            .Intercept(
                "git",
                "GIT_TEST_ASSUME_DIFFERENT_OWNER=1 GIT_CONFIG_GLOBAL=/dev/null GIT_CONFIG_NOSYSTEM=1 exec $real \"$@\""
            );

        box.Run("gates", "run", "--affected").Exits(2, "dubious ownership", "safe.directory");
        box.Run("validate").Exits(2, "safe.directory");
        box.Write(Sandbox.Prd, box.Read(Sandbox.Prd).ReplaceLineEndings("\r\n"));
        box.Ok("check", "--format", "github").Exits(0, $"file={Sandbox.Prd}");
    }

    [Fact]
    public void Before_the_first_commit_the_diff_shows_the_staged_files()
    {
        using var box = Sandbox.Planned().Write("staged.txt", "in the index\n");
        box.Git("init", "-q");
        box.Git("add", "staged.txt");

        box.Ok("pack", "@git-diff").Exits(0, "+in the index");
    }

    [UnixFact]
    public void Work_in_a_submodule_is_named_with_a_cure_that_commits_it()
    {
        using var box = Sandbox.Planned().WithGit();
        AddSubmodule(box, "lib");
        box.Start("- [ ] T001 a").Write("lib/lib.txt", "2\n");
        box.Ok("pack", "@git-diff").Exits(0, "lib/lib.txt");

        Commit(box).Exits(0, "lib was left out", "`git -C lib add -A` and `git -C lib commit`, then `git commit lib`");

        box.Git("-C", "lib", "add", "-A");
        box.Git("-C", "lib", "commit", "-qm", "Work");
        box.Git("commit", "lib", "-qm", "Work");
        Assert.Empty(box.Git("status", "--short"));
    }

    [UnixFact]
    public void A_submodule_whose_work_is_committed_goes_into_the_commit()
    {
        using var box = Sandbox.Planned().WithGit();
        AddSubmodule(box, "lib");
        box.Start("- [ ] T001 a").Write("lib/lib.txt", "2\n").Git("-C", "lib", "commit", "-qam", "Work");

        Commit(box);

        Assert.Empty(box.Git("status", "--short"));
    }

    [UnixFact]
    public void A_change_in_a_submodule_reaches_the_projects_that_use_it()
    {
        using var box = Sandbox.Planned().WithGit();
        box.Write("a/A.csproj", DotNetFiles.Library(DotNetFiles.Items("<Content Include=\"../lib/lib.txt\"/>")));
        box.Write("b/B.csproj", DotNetFiles.Library());
        AddSubmodule(box, "lib");
        box.Git("config", "diff.ignoreSubmodules", "all");

        var listing = box.Write("lib/lib.txt", "2\n").Json("projects", "--affected");

        Assert.Equal(["A"], listing["projects"].AsArray().Select(project => (string)project["name"]));
    }

    [Fact]
    public void Code_validated_with_LF_is_the_same_code_in_an_autocrlf_clone()
    {
        using var box = InRepository();
        box.Ok("task", "done", "T001");
        box.Ok("validate");
        box.Commit().Git("clone", "-q", "-c", "core.autocrlf=true", ".", "../clone");
        Assert.Equal("one\r\ntwo\r\n", box.Read("../clone/a.txt"));

        box.Write("../clone/a.txt", "one\r\n2\r\n").Run("-C", "../clone", "session", "complete").Exits(1, "a.txt");
        box.Write("../clone/a.txt", "one\r\ntwo\r\n").Ok("-C", "../clone", "session", "complete");

        // Here git would commit the CRs, and a script with them no longer runs.
        box.Write("a.txt", "one\r\ntwo\r\n").Run("session", "complete").Exits(1, "a.txt");
    }

    [Fact]
    public void Source_in_a_folder_named_TestResults_is_code()
    {
        using var box = Sandbox.Started().Write("src/TestResults/Parser.cs", "1").Write("TestResults/a.trx", "1");
        box.Ok("task", "done", "T001", "T002");
        box.Ok("validate");

        box.Write("src/TestResults/Parser.cs", "2").Write("TestResults/a.trx", "2");

        box.Run("session", "complete").Exits(1, "validation: src/TestResults/Parser.cs.");
    }
}
