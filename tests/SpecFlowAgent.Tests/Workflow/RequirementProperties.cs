using CsCheck;

namespace SpecFlowAgent.Tests.Workflow;

/// <summary>Random edits of PRDs in each form, against a model of what they should then define.</summary>
public class RequirementProperties
{
    private const string Head =
        "# Shop\n\nProse  stays.\n\n```\n- **FR-900**: fenced\n```\n\n## Functional Requirements\n\n";
    private const string Tail = "\n## Notes\n\n- So does this.\n";

    private static readonly string[] Forms =
    [
        "- **FR-001**: One\n- **FR-002**: Two\n",
        "1. FR-001: One\n2. FR-002: Two\n",
        "| ID | Requirement |\n|---|---|\n| FR-001 | One |\n| FR-002 | Two |\n",
        "### FR-001: One\n\n### FR-002: Two\n",
    ];

    private static readonly Gen<string> Text = Gen.OneOf("orders", "$1.50", "a | b", "{{ x }}", "# one", "(two)", "3.")
        .Array[1, 3]
        .Select(words => $"Keep {string.Join(' ', words)} safe");

    [Fact]
    public void After_any_edits_the_prd_defines_what_was_asked_and_keeps_the_rest() =>
        Gen.Select(
                Gen.OneOf(Forms),
                Gen.OneOf("\n", "\r\n"),
                Gen.Select(Gen.Int[0, 2], Gen.Int[0, 9], Text).Array[1, 5]
            )
            .ForAll(40, sample =>
            {
                var (form, lineEnd, edits) = sample;
                using var box = new Sandbox();
                box.Ok("init", "--agent", "generic");
                box.Write(Sandbox.Prd, (Head + form + Tail).ReplaceLineEndings(lineEnd));
                var model = new SortedDictionary<string, string> { ["FR-001"] = "One", ["FR-002"] = "Two" };
                var highest = 2;

                foreach (var (index, (kind, pick, words)) in edits.Index())
                {
                    var text = $"{words} {index}";
                    var id = model.Keys.ElementAtOrDefault(pick % Math.Max(model.Count, 1));
                    if (kind == 0 || id is null)
                    {
                        box.Ok("requirement", "add", text);
                        model[$"FR-{++highest:000}"] = text;
                    }
                    else if (kind == 1)
                    {
                        box.Ok("requirement", "change", id, text);
                        model[id] = text;
                    }
                    else
                    {
                        box.Ok("requirement", "retire", id, "--why", text);
                        model.Remove(id);
                    }
                }

                var listed = box.Json("requirement", "list")["requirements"].AsArray();
                Assert.Equal(
                    model.Select(pair => $"{pair.Key} {pair.Value}"),
                    listed.Select(each => $"{each["id"]} {each["text"]}".Replace("\\|", "|"))
                );
                var prd = box.Read(Sandbox.Prd);
                Assert.Equal(prd.ReplaceLineEndings(lineEnd), prd);
                Assert.StartsWith(Head.ReplaceLineEndings(lineEnd), prd);
                Assert.Contains(Tail.ReplaceLineEndings(lineEnd), prd);
            });
}
