using System.Text;
using System.Text.Json.Nodes;
using CsCheck;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Tests.Plan;

public class EditingProperties
{
    private static readonly Gen<string> Words = Gen.OneOf(
            "order",
            "café",
            "“quoted”",
            "a → b",
            "$1.50",
            "{{ x }}",
            "a \\| b",
            "`code`",
            "订单",
            "✅",
            "(`src/A.cs`)",
            "[x]",
            "│"
        )
        .Array[1, 4]
        .Select(words => string.Join(' ', words));

    private static readonly Gen<string> Noise = Gen.OneOf(
        "",
        "",
        "\nProse  with trailing space  \n",
        "\n```\n- [ ] T900 fenced\n```\n",
        "\n<!-- - [ ] T901 -->\n",
        "\n## More (9 tasks)\n",
        "\n────\n",
        "  - Check: `exit 0`"
    );

    private static readonly Gen<string> TaskFile = Gen.Select(
            Gen.OneOf("-", "*", "1."),
            Gen.OneOf(" ", "x", "X", "~", "×"),
            Words,
            Noise
        )
        .Array[1, 8]
        .Select(tasks =>
            "# Tasks\n\n**total tasks:** 3\n\n| Category | Total | Done | Remaining |\n|--|--|--|--|\n| Setup | 1 | 0 | 1 |\n| **Total** | **1** | **0** | **1** |\n\n## Setup\n\n"
            + string.Join(
                '\n',
                tasks.Select(
                    (task, index) => $"{task.Item1} [{task.Item2}] T{index + 1:000} {task.Item3}\n{task.Item4}"
                )
            )
        );

    private static readonly Gen<(Encoding Encoding, string NewLine)> Saving = Gen.Select(
        Gen.OneOf<Encoding>(
            new UTF8Encoding(false),
            new UTF8Encoding(true),
            Encoding.Unicode,
            Encoding.BigEndianUnicode
        ),
        Gen.OneOf("\n", "\r\n")
    );

    private static byte[] Save(string text, (Encoding Encoding, string NewLine) how) =>
        [.. how.Encoding.GetPreamble(), .. how.Encoding.GetBytes(text.Replace("\n", how.NewLine))];

    [Fact]
    public void A_tick_changes_its_box_and_the_table_and_no_other_byte()
    {
        using var box = new Sandbox();
        Gen.Select(TaskFile, Saving, Gen.Int[0, 99])
            .ForAll(300, sample =>
            {
                var files = new FileStore(new(box.Root, ".spec_system"));
                files.WriteBytes("tasks.md", Save(sample.Item1, sample.Item2));
                var editor = new TaskEditor(files, "tasks.md");
                var before = editor.Read().Tasks;
                var task = before[sample.Item3 % before.Count];

                editor.Mark(task.Id, "x");

                var table = editor.Read().File.Tables[0];
                var lines = (
                    task.IsDone ? sample.Item1 : sample.Item1.Replace($"[{task.Mark}] {task.Id}", $"[x] {task.Id}")
                ).Split('\n');
                var expected = lines[..4]
                    .Concat(
                        Enumerable
                            .Range(table.HeaderLine, table.LastLine - table.HeaderLine + 1)
                            .Select(editor.Read().File.Source.LineText)
                    )
                    .Concat(lines[8..]);
                Assert.Equal(Save(string.Join('\n', expected), sample.Item2), files.ReadBytes("tasks.md"));
                Assert.Equal(
                    before.Select(each => each.IsDone || each == task),
                    editor.Read().Tasks.Select(each => each.IsDone)
                );
                Assert.Empty(TaskTotals.Table(editor.Read()));
            });
    }

    [Fact]
    public void Fixing_keeps_every_tick_and_a_second_fix_changes_nothing()
    {
        using var box = Sandbox.Started();
        Gen.Select(TaskFile, Saving)
            .ForAll(60, sample =>
            {
                box.Write(Sandbox.Tasks, Save(sample.Item1, sample.Item2));
                var before = Statuses(box);

                var first = box.Run("check", "--fix", "--json").Json;

                Assert.Equal(before, Statuses(box));
                Assert.DoesNotContain(first["findings"].AsArray(), finding => (bool)finding["fixable"]);
                Assert.Empty(box.Run("check", "--fix", "--json").Json["changed"].AsArray());
            });

        static List<string> Statuses(Sandbox box) =>
            [.. box.Json("task", "list")["tasks"].AsArray().Select(task => $"{task["id"]} {task["status"]}")];
    }

    [Fact]
    public void A_json_edit_only_inserts_and_a_removal_keeps_the_rest()
    {
        using var box = new Sandbox();
        var gaps = Gen.OneOf("", " ", "\n", "\n\t", "\r\n  ", " /* é, ] */ ", " // a, }\n").Array[8];
        Gen.Select(gaps, Gen.Int[0, 3], Gen.Bool, Words)
            .ForAll(400, sample =>
            {
                var (gap, count, comma, word) = sample;
                var items =
                    string.Join($"{gap[0]},{gap[1]}", Enumerable.Range(0, count).Select(index => $"\"é{index}\""))
                    + (comma && count > 0 ? "," : "");
                var text =
                    $"{{{gap[2]}\"z\":{gap[3]}1.50,\"list\":[{gap[4]}{items}{gap[5]}]{(comma ? "," : "")}{gap[6]}}}{gap[7]}";
                var files = new FileStore(new(box.Root, ".spec_system"));
                files.Write("a.json", text);
                var editor = new JsonEditor(files, "a.json");

                editor.Append(["list"], word);
                editor.Set(["new", "key"], word);

                var (edited, at) = (files.Read("a.json").Text, 0);
                Assert.All(text.Where(c => !char.IsWhiteSpace(c)), c =>
                    Assert.True((at = edited.IndexOf(c, at) + 1) > 0, edited)
                );
                editor.Remove(["list"], item => item.String == "é0");
                var expected = new JsonObject
                {
                    ["z"] = 1.50m,
                    ["list"] = JsonEditor.ArrayOf(
                        Enumerable.Range(0, count).Skip(1).Select(index => $"é{index}").Append(word)
                    ),
                    ["new"] = new JsonObject { ["key"] = word },
                };
                Assert.Equal(expected.ToJsonString(), new JsonFile(files.Read("a.json")).Root.ToNode().ToJsonString());
            });
    }

    [Fact]
    public void No_jumble_of_markdown_crashes_the_parser_or_hides_an_open_task()
    {
        var pieces = Gen.OneOf(
            "- [ ] T001 a",
            "- ",
            "  ",
            "\t",
            "\n",
            "\n",
            "\r\n",
            "> ",
            "## ",
            "|",
            "|-|",
            "---",
            "<div>",
            "[a]: b",
            "1. ",
            "**Status**:",
            "===",
            "[",
            "`"
        );
        pieces
            .Array[0, 14]
            .Select(parts => string.Concat(parts))
            .ForAll(2000, text =>
            {
                var list = new TaskList(new(TextFile.New("tasks.md", text + "\n- [ ] T002 b\n")));

                Assert.NotNull(list.File.Source.Apply(TaskTotals.All(list)));
                Assert.True(list.Find("T002") is not null || list.Problems.Count > 0, text);
            });
    }
}
