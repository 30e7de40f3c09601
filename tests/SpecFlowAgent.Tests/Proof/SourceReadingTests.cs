using System.Text;
using CsCheck;
using SpecFlowAgent.Core;
using SpecFlowAgent.Core.Evidence.Proof.Changes;
using SpecFlowAgent.Core.Evidence.Proof.Members;
using SpecFlowAgent.Core.Evidence.Proof.TestCode;
using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Tests.Proof;

/// <summary>How the proof reads tests and edits members, without running anything.</summary>
public class SourceReadingTests
{
    [Theory]
    [InlineData(
        "a.test.js",
        "it('should assert', () => {\n  // expect(f()).toBe(1)\n  f('expect(x)');\n});\nfunction other() { assert(x); }",
        false
    )]
    [InlineData(
        "a.test.js",
        "it('a', () => {\n  expect(true).toBe(true);\n  const expected = f();\n  expected.trim();\n});",
        false
    )]
    [InlineData("a.test.js", "it('a', async () => {\n  await expect(\n    f(1)\n  ).rejects.toThrow();\n});", true)]
    [InlineData("a.test.js", "const same = (a, b) => assert.equal(a, b);\nit('a', () => same(f(), 1));", true)]
    [InlineData("ATests.cs", "[Fact]\npublic void ShouldAdd()\n{\n    Cart.Add();\n    Assert.Equal(1, 1);\n}", false)]
    [InlineData("ATests.cs", "[Fact]\npublic void Adds() =>\n    Cart.Add().Should().Be(1);", true)]
    [InlineData(
        "ATests.cs",
        "[Fact]\npublic void Adds()\n{\n    if (Cart.Add() != 1) { Assert.Fail(\"no\"); }\n}",
        true
    )]
    [InlineData("test_a.py", "def test_a():\n    f()\n    assert True\n\ndef other():\n    assert f()", false)]
    [InlineData(
        "test_a.py",
        "def test_a():\n    text = \"\"\"\nat the margin\n\"\"\"\n    with pytest.raises(E):\n        f(text)",
        true
    )]
    [InlineData("a_test.go", "func TestA(t *testing.T) {\n\t_ = fmt.Errorf(\"%s\", err.Error())\n}", false)]
    [InlineData("a_test.go", "func TestA(t *testing.T) {\n\tif f() != `}` {\n\t\tt.Fatal(\"no\")\n\t}\n}", true)]
    public void A_test_asserts_only_if_it_can_fail_on_purpose(string path, string source, bool asserts)
    {
        var suite = new TestSuite(new() { [path] = new TestFile(path, source) });

        Assert.Equal(asserts, suite.Asserts(Assert.Single(suite.All)));
    }

    [Fact]
    public void A_helper_of_other_tests_does_not_assert_for_a_call_of_the_same_name()
    {
        var own = new TestFile("ATests.cs", "[Fact]\npublic void Enters() => machine.OnEntry();");
        var other = new TestFile(
            "BTests.cs",
            "void OnEntry() { Assert.Fail(); }\n[Fact]\npublic void Leaves() => OnEntry();"
        );
        var suite = new TestSuite(new() { ["ATests.cs"] = own, ["BTests.cs"] = other });

        Assert.Equal([false, true], suite.All.Select(suite.Asserts));
    }

    [Theory]
    [InlineData("tests/data/a.md", "Test")]
    [InlineData("src/cart.spec.ts", "Test")]
    [InlineData("src/spec/parser.js", "Product")]
    [InlineData("src/latest.js", "Product")]
    [InlineData("docs/build.py", "Product")]
    [InlineData("docs/logo.png", "Document")]
    [InlineData(".github/workflows/test.yml", "Document")]
    [InlineData("requirements-dev.txt", "Manifest")]
    public void A_path_tells_a_files_role(string path, string role)
    {
        using var box = new Sandbox();

        Assert.Equal(role, $"{new FileRoles(new FileStore(new(box.Root, ".spec_system"))).Of(path)}");
    }

    [Fact]
    public void Any_text_can_be_read_as_tests_and_masking_keeps_every_offset()
    {
        string[] pieces =
        [
            "it('a', () => {",
            "def test_a():",
            "[Fact]",
            "void A()",
            "])('b', ",
            "assert x",
            "\n",
            "\r\n",
            "  ",
            "}",
            ")",
            "{",
            "\"",
            "'",
            "`",
            "/*",
            "//",
            "#",
            "@x(",
            ";",
            "\\",
            "\U0001F6D2",
        ];
        var texts = Gen.Int[0, pieces.Length - 1].Select(index => pieces[index]).Array[0, 30].Select(string.Concat);

        Gen.Select(Gen.OneOf(Gen.Const("a.test.js"), Gen.Const("test_a.py"), Gen.Const("ATests.cs")), texts)
            .ForAll(2000, sample =>
            {
                var (path, text) = sample;
                var file = new TestFile(path, text);
                Assert.Equal(text.Length, CodeText.Mask(path, text).Length);
                Assert.All(file.Tests, test => Assert.True(test.LivesOnIn([test], [])));
                Assert.All(file.AssertingHelpers, Assert.NotEmpty);
            });
    }

    [Theory]
    [InlineData("a.cs", "class A\n{\n", "    int NAME() { return VALUE; }\n", "}\n")]
    [InlineData("a.ts", "", "export function NAME(): number { return VALUE; }\n", "")]
    [InlineData("a.py", "class A:\n    kept = 1\n", "    def NAME(self):\n        return VALUE\n", "")]
    [InlineData("a.go", "package a\n", "func NAME() int { return VALUE }\n", "")]
    public void A_take_out_has_each_old_body_and_each_new_name(string path, string start, string member, string end)
    {
        FileVersion Source(int[] values) =>
            new(
                Encoding.UTF8.GetBytes(
                    start
                        + string.Concat(
                            values.Select(
                                (value, index) =>
                                    value == 0
                                        ? ""
                                        : member.Replace("NAME", $"f{index}").Replace("VALUE", $"{index + 1}0{value}")
                            )
                        )
                        + end
                )
            );
        var parser = new SourceParser(
            new(AppContext.BaseDirectory, ""),
            new RunContext(".", Environment.GetEnvironmentVariable)
        );

        // In each version, a function is absent or returns one of two values.
        Gen.Select(Gen.Int[0, 2].Array[9], Gen.Int[0, 2].Array[9])
            .ForAll(2, sample =>
            {
                var (before, after) = sample;
                List<ChangedFile> files = [new(path, FileRole.Product, Source(before), Source(after))];
                var members = new MemberChanges(files, parser);
                var text = new MemberVariants(members).TakingOut("", members.In(files)).Files[path].Text;
                foreach (var index in Enumerable.Range(0, 9))
                {
                    Assert.Equal(before[index] + after[index] > 0, text.Contains($"f{index}("));
                    Assert.Equal(before[index] > 0, text.Contains($"return {index + 1}0{before[index]}"));
                }
            });
    }
}
