using System.Text;
using System.Text.RegularExpressions;

namespace SpecFlowAgent.Tests.Storage;

public class SavedFilesTests
{
    private static readonly Dictionary<string, Func<string, bool, byte[]>> Ways = new()
    {
        ["bom"] = (text, _) => [.. Encoding.UTF8.GetPreamble(), .. Encoding.UTF8.GetBytes(text)],
        ["utf-16"] = (text, _) =>
            [.. Encoding.Unicode.GetPreamble(), .. Encoding.Unicode.GetBytes(text.Replace("\n", "\r\n"))],
        ["utf-16 without a mark"] = (text, _) => Encoding.BigEndianUnicode.GetBytes(text),
        ["windows-1252"] = (text, _) => Encoding.Latin1.GetBytes(text),
        ["crlf"] = (text, _) => Encoding.UTF8.GetBytes(text.Replace("\n", "\r\n")),
        ["no final newline"] = (text, _) => Encoding.UTF8.GetBytes(text.TrimEnd()),
        ["tabs"] = (text, _) => Encoding.UTF8.GetBytes(text.Replace("\n  ", "\n\t").Replace("**: ", "**:\t")),
        ["hard spaces"] = (text, isJson) =>
            Encoding.UTF8.GetBytes(isJson ? text.Replace("\n ", "\n\u00A0") : text.Replace(' ', '\u00A0')),
        ["labels"] = (text, _) =>
            Encoding.UTF8.GetBytes(
                Regex.Replace(text, @"\*\*([\w ]+)\*\*:", match => $"**{match.Groups[1].Value.ToUpperInvariant()}:**")
            ),
        ["padded tables"] = (text, isJson) =>
            Encoding.UTF8.GetBytes(
                isJson
                    ? text
                    : Regex.Replace(text, @"(?<=\|)[^|\n]+(?=\|)", cell =>
                        cell.Value.Trim('-').Length == 0 ? $" {new string('-', 28)} " : cell.Value.PadRight(30)
                    )
            ),
        ["json with comments"] = (text, isJson) =>
            Encoding.UTF8.GetBytes(
                isJson ? "// ours\n" + Regex.Replace(text, @"(?<=[\]}""])\n(?=\s*[\]}])", ", /* more */\n") : text
            ),
    };

    public static TheoryData<string> Names => [.. Ways.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Files_as_people_save_them_give_the_same_facts_and_the_same_ending(string way)
    {
        using var clean = Sandbox.Planned();
        clean.Replace(Sandbox.Config, "{ \"gates\"", "{ \"severity\": { \"non-ascii\": \"off\" }, \"gates\"");
        clean.Start("- [ ] T001 [S0001] Café\n  - Check: `exit 0`\n- [ ] T002 [S0001] Second");
        using var saved = Sandbox.CopyOf(clean.Root);
        foreach (
            var path in saved.Contents().Keys.Where(path => path.StartsWith(".spec_system", StringComparison.Ordinal))
        )
        {
            saved.Write(path, Ways[way](saved.Read(path), path.EndsWith(".json", StringComparison.Ordinal)));
        }

        string[][] commands =
        [
            ["analyze", "--sessions"],
            ["task", "list"],
            ["task", "done", "T001", "T002"],
            ["validate"],
            ["session", "complete"],
            ["analyze", "--sessions"],
        ];
        Assert.All(commands, command =>
            Assert.Equal(clean.Json(command).ToJsonString(), saved.Json(command).ToJsonString())
        );
        Assert.All(saved.Findings(), finding => Assert.Equal("line-endings", (string)finding["code"]));
    }

    [Fact]
    public void A_checkout_with_autocrlf_passes_a_strict_check()
    {
        using var box = Sandbox.Validated().WithGit();
        box.Write(Sandbox.Tasks, box.Read(Sandbox.Tasks).Replace("\n", "\r\n"));
        box.Run("check", "--strict").Exits(1, "line-endings");

        box.Git("config", "core.autocrlf", "true");

        box.Ok("check", "--strict");
    }

    [Fact]
    public void A_code_page_that_cannot_be_told_is_reported_and_left_alone()
    {
        byte[] russian = [.. "# "u8, 0xC7, 0xE0, 0xEA, 0xE0, 0xE7, .. "\n"u8];
        using var box = Sandbox.Planned().Write(".spec_system/notes.md", russian);

        box.Ok("check", "--fix").Exits(0, "save it as UTF-8");

        Assert.Equal(russian, File.ReadAllBytes(box.Full(".spec_system/notes.md")));
    }

    [Theory]
    [InlineData(Sandbox.State, "{\n\"phases\": {,}", "state.json:2: Not valid JSON")]
    [InlineData(Sandbox.State, "", "the file is empty")]
    [InlineData(Sandbox.State, "{\n\n\"completed_sessions\": 3}", "state.json:3: 'completed_sessions' must be a list")]
    [InlineData(Sandbox.State, "{\"current_session\": \"../../x\"}", "is not a session id")]
    [InlineData(Sandbox.State, "{\"version\": \"3.0\"}", "newer than this tool")]
    [InlineData(Sandbox.Tasks, "PK\0\0\u0001", "tasks.md:1: This is binary")]
    public void An_unreadable_file_is_named_and_fails_the_check(string path, string text, string message)
    {
        using var box = Sandbox.Started().Write(path, text);

        box.Run("analyze").Exits(2, message, "fix:");
        box.Run("validate").Exits(2);
        box.Run("check").Exits(1, Path.GetFileName(path));
    }

    [Fact]
    public void Past_the_limits_a_file_is_refused()
    {
        using var box = Sandbox.Started();

        box.Write(Sandbox.Tasks, new string('a', 17 * 1024 * 1024)).Run("task", "list").Exits(2, "the limit is 16 MB");
        box.Write(Sandbox.Tasks, "# T\n\n" + string.Concat(Enumerable.Repeat("- > ", 5000)) + "x")
            .Run("task", "list")
            .Exits(2, "tasks.md:3", "nested");
        box.Write(Sandbox.State, new string('[', 10000)).Run("status").Exits(2, "depth of 64");
    }
}
