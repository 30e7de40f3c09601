using System.Text.RegularExpressions;
using CsCheck;
using Microsoft.ML.Tokenizers;
using NJsonSchema;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Tests.Text;

/// <summary>Where we go round a library for speed, the library is the judge.</summary>
public sealed class LibraryParityTests
{
    private static readonly Tokenizer Library = TiktokenTokenizer.CreateForEncoding("o200k_base");

    private static readonly Gen<string> Texts = Gen.OneOf(
            Gen.String[Gen.Char[' ', '~'], 0, 12],
            Gen.String[Gen.Char['\u00A0', '\uD7FF'], 0, 4],
            Gen.OneOf("\n", "\r\n", "   ", " the", "OrderLine", "'ll", "\U0001F600", "12345")
        )
        .Array[0, 40]
        .Select(string.Concat);

    [Fact]
    public void Any_text_has_as_many_tokens_as_the_library_counts() =>
        Texts.ForAll(500, text => Assert.Equal(Library.CountTokens(text), TokenCounter.Count(text)));

    [SharedFact]
    public void So_has_every_real_PRD() =>
        Assert.All(
            Directory
                .GetDirectories(Path.Combine(Places.Shared, "corpus"))
                .Select(project => Path.Combine(project, Sandbox.Prd))
                .Where(File.Exists)
                .Select(File.ReadAllText),
            text => Assert.Equal(Library.CountTokens(text), TokenCounter.Count(text))
        );

    [Fact]
    public void Parts_fit_and_lose_nothing() => Texts.ForAll(200, text =>
        {
            var parts = TokenCounter.Split(text + new string('\u4E2D', 60), 20);

            Assert.Equal(text + new string('\u4E2D', 60), string.Concat(parts));
            Assert.All(parts, part => Assert.InRange(Library.CountTokens(part), 1, 20));
        });

    [Fact]
    public async Task A_schema_finds_the_same_faults_as_when_the_library_loads_it()
    {
        foreach (var text in JsonSchemas.Names.Select(JsonSchemas.ReadText))
        {
            var (theirs, ours) = (await JsonSchema.FromJsonAsync(text), SchemaReader.Read(text));
            var keys = Gen.OneOf([
                .. Regex
                    .Matches(text, "\"[a-z_]+\"(?=: \\{)")
                    .Select(key => key.Value)
                    .Append("\"x-own\"")
                    .Distinct()
                    .Select(Gen.Const),
            ]);
            var scalars = Gen.OneOf(
                "null",
                "0",
                "-1",
                "2.5",
                "true",
                "\"\"",
                "\"off\"",
                "\"phase00-session01-a\"",
                "[]"
            );
            Objects(
                    Gen.OneOf(
                        scalars,
                        Objects(scalars),
                        Gen.OneOf(scalars, Objects(scalars)).Select(item => $"[{item}]")
                    )
                )
                .ForAll(300, json =>
                    Assert.Equal(
                        theirs.Validate(json).Select(error => error.ToString()),
                        ours.Validate(json).Select(error => error.ToString())
                    )
                );

            Gen<string> Objects(Gen<string> values) =>
                Gen.Select(keys, values)
                    .Array[0, 4]
                    .Select(members =>
                        $"{{{string.Join(',', members.DistinctBy(member => member.Item1).Select(member => $"{member.Item1}:{member.Item2}"))}}}"
                    );
        }
    }

    [Fact]
    public void The_header_alone_has_the_labels_of_the_whole_file() =>
        Gen.OneOf(
                "# Title\n",
                "## Part\n",
                "**Status**: A\n",
                "**Status**: B\n",
                "```\n",
                "<!--\n",
                "-->\n",
                "- item\n",
                "\n",
                "<div>\n",
                "---\n"
            )
            .Array[0, 10]
            .Select(string.Concat)
            .ForAll(1000, text =>
                Assert.Equal(
                    new MarkdownFile(TextFile.New("a.md", text)).FindHeaderLabel("Status"),
                    MarkdownFile.ParseHeader(TextFile.New("a.md", text)).FindHeaderLabel("Status")
                )
            );
}
