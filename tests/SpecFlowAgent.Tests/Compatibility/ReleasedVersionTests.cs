using System.IO.Compression;
using System.Text.Json.Nodes;
using SpecFlowAgent.Cli.Invocation;

namespace SpecFlowAgent.Tests.Compatibility;

/// <summary>
/// Holds this build to each release under <c>released/</c>: its command line, the files that it wrote, and its answers.
/// </summary>
public sealed class ReleasedVersionTests
{
    public static TheoryData<string> Releases()
    {
        // A skipped theory still needs a row.
        if (Places.WithoutShared is not null)
        {
            return ["none"];
        }

        var folders = Directory.GetDirectories(Path.Combine(Places.Shared, "released"));
        return [.. folders.Select(Path.GetFileName).Order()];
    }

    [SharedTheory]
    [MemberData(nameof(Releases))]
    public void Every_released_command_and_flag_still_parses(string release)
    {
        var commands = ReadJson(release, "commands.json");

        Assert.NotEmpty(commands);
        foreach (var (command, flags) in commands)
        {
            var words = command.Split(' ');
            var verb = (Verb)CommandTree.Parse(words).CommandResult.Command;
            Assert.Equal($"spec {command}", verb.FullName);
            Assert.NotNull(verb.Handler);
            Assert.All(flags.AsArray(), flag => AssertIsOption(words, (string)flag));
        }
    }

    [SharedTheory]
    [MemberData(nameof(Releases))]
    public void The_stored_project_and_user_folder_give_the_released_answers(string release)
    {
        using var box = OpenProject(release);
        var before = box.Contents();

        AssertAnswers(box, ReadJson(release, "answers.json"));

        Assert.Equal(before, box.Contents());
    }

    [SharedTheory]
    [MemberData(nameof(Releases))]
    public void The_stored_archive_restores_the_project(string release)
    {
        using var box = OpenProject(release);
        var answers = ReadJson(release, "answers.json");
        Directory.Delete(box.Full(".spec_system"), recursive: true);

        box.Ok("import", PathOf(release, "archive.spec.zip"), "--with-commands");

        // What is installed for the agents belongs to one checkout, and is in no archive.
        answers.Remove("agents list");
        AssertAnswers(box, answers);
    }

    [SharedTheory]
    [MemberData(nameof(Releases))]
    public void The_last_change_to_the_stored_user_folder_can_be_undone(string release)
    {
        using var box = OpenProject(release);
        var before = box.Ok("memory", "list", "--user").Out;

        box.Ok("undo", "--user");

        Assert.NotEqual(before, box.Ok("memory", "list", "--user").Out);
    }

    [SharedTheory]
    [MemberData(nameof(Releases))]
    public void The_half_done_session_can_be_carried_to_its_end(string release)
    {
        using var box = OpenProject(release);
        var listing = box.Json("task", "list");
        var unfinished = listing["tasks"].AsArray().Where(task => (string)task["status"] is not ("done" or "dropped"));
        Assert.NotEmpty(unfinished);

        foreach (var task in unfinished)
        {
            Finish(box, task);
        }

        box.Ok("validate");
        box.Ok("session", "complete");

        var completed = box.Json("analyze")["completed_sessions"].AsArray();
        Assert.Equal((string)listing["session"], (string)completed[^1]);
        Assert.Empty(box.Findings());
    }

    private static void Finish(Sandbox box, JsonNode task)
    {
        if ((string)task["status"] == "blocked")
        {
            box.Ok("task", "undo", (string)task["id"]);
        }

        foreach (var file in task["files"].AsArray())
        {
            box.Write((string)file, "Done\n");
        }

        box.Ok("task", "done", (string)task["id"]);
    }

    private static void AssertIsOption(string[] command, string flag)
    {
        var tokens = CommandTree.Parse([.. command, flag]).Tokens;
        var isOption = tokens[^1].Type == System.CommandLine.Parsing.TokenType.Option;
        Assert.True(isOption, $"`spec {string.Join(' ', command)}` no longer takes {flag}.");
    }

    private static void AssertAnswers(Sandbox box, JsonObject answers)
    {
        Assert.NotEmpty(answers);
        foreach (var (command, answer) in answers)
        {
            var result = box.Run([.. command.Split(' '), "--json"]).Exits((int)answer["exit"]);
            AssertHolds(answer["json"], result.Json, command);
        }
    }

    /// <summary>An object may have gained keys; everything else must be the same.</summary>
    private static void AssertHolds(JsonNode expected, JsonNode actual, string place)
    {
        if (expected is JsonObject members && actual is JsonObject actualMembers)
        {
            foreach (var (key, value) in members)
            {
                Assert.True(actualMembers.ContainsKey(key), $"{place}: the key '{key}' is gone.");
                AssertHolds(value, actualMembers[key], $"{place}.{key}");
            }
        }
        else if (expected is JsonArray items && actual is JsonArray actualItems && items.Count == actualItems.Count)
        {
            for (var index = 0; index < items.Count; index++)
            {
                AssertHolds(items[index], actualItems[index], $"{place}[{index}]");
            }
        }
        else
        {
            Assert.True(JsonNode.DeepEquals(expected, actual), $"{place}: expected {expected}, got {actual}.");
        }
    }

    private static Sandbox OpenProject(string release)
    {
        var box = new Sandbox();
        ZipFile.ExtractToDirectory(PathOf(release, "project.zip"), box.Root);
        ZipFile.ExtractToDirectory(PathOf(release, "user.zip"), box.Variables["SPEC_USER_DIR"]);
        return box;
    }

    private static JsonObject ReadJson(string release, string name) =>
        JsonNode.Parse(File.ReadAllText(PathOf(release, name))).AsObject();

    private static string PathOf(string release, string name) => Path.Combine(Places.Shared, "released", release, name);
}
