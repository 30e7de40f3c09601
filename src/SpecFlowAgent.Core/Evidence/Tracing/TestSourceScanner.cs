using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Plan.Requirements;
using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Evidence.Tracing;

/// <summary>Finds tests, and the requirement ids that they name, by reading source files.</summary>
internal sealed class TestSourceScanner(WorkTree tree, FileStore files)
{
    private IEnumerable<string> TestFilePaths => tree.Files.Where(path => TestPatterns.FilePath().IsMatch(path));

    /// <summary>Whether the project has any test.</summary>
    public bool HasTests() => TestFilePaths.Any(path => TestPatterns.AnyTest().IsMatch(files.ReadSourceCode(path)));

    public List<TestDeclaration> All() =>
        [.. TestFilePaths.SelectMany(path => new TestSourceFile(path, files.ReadSourceCode(path)).Tests)];

    /// <summary>By requirement key, the tests that name it in a trait, in their name or in a comment.</summary>
    public ILookup<string, TestDeclaration> ByRequirement(List<string> prefixes)
    {
        var idPattern = BuildIdPattern(prefixes);
        var mentions = TestFilePaths.SelectMany(path => FindMentions(path, idPattern));
        return mentions.Distinct().ToLookup(mention => mention.Key, mention => mention.Test);
    }

    /// <summary>"NFR-2" does not hold "FR-2", but "TestFR002" and "test_fr_002" do.</summary>
    private static Regex BuildIdPattern(List<string> prefixes)
    {
        const string Number = @"(?<n>[0-9]+(\.[0-9]+)*([a-z]\b)?)";

        var anyPrefix = string.Join('|', prefixes.Select(Regex.Escape));
        var exactPrefix = $"(?<![A-Z])(?<p>{anyPrefix})";
        var prefixInAnyCase = $"(?<![A-Za-z])(?<p>(?i:{anyPrefix}))(?=[-_0])";
        return new Regex($"({exactPrefix}|{prefixInAnyCase})[-_]?{Number}", RegexOptions.ExplicitCapture);
    }

    private static string KeyOf(Match id)
    {
        var prefix = id.Groups["p"].Value;
        var number = id.Groups["n"].Value;
        return RequirementCatalog.KeyOf($"{prefix}-{number}");
    }

    private IEnumerable<(string Key, TestDeclaration Test)> FindMentions(string path, Regex idPattern)
    {
        var text = files.ReadSourceCode(path);
        if (!idPattern.IsMatch(text))
        {
            yield break;
        }

        var file = new TestSourceFile(path, text);
        foreach (var (index, line) in file.Lines.Index())
        {
            foreach (Match id in idPattern.Matches(line))
            {
                foreach (var test in file.TestsAt(index))
                {
                    yield return (KeyOf(id), test);
                }
            }
        }
    }
}
