using System.Xml;
using System.Xml.Linq;

namespace SpecFlowAgent.Core.Gates;

/// <summary>Reads TRX and JUnit XML.</summary>
internal static class TestResultFiles
{
    /// <summary>Null for a file that is neither, or that was cut off.</summary>
    public static TestReport? Read(string fullPath)
    {
        try
        {
            using var reader = XmlReader.Create(
                fullPath,
                new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, CheckCharacters = false }
            );
            var root = XElement.Load(reader);
            var cases = root.Name.LocalName switch
            {
                "TestRun" => Trx(root),
                "testsuites" or "testsuite" => JUnit(root),
                _ => null,
            };
            return cases is null ? null : new(TestCounts.Of(cases), cases);
        }
        catch (Exception error) when (error is XmlException or IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    private static List<TestCase> Trx(XElement root)
    {
        var methods = Named(root, "UnitTest")
            .ToLookup(test => Attribute(test, "id"), test => Named(test, "TestMethod").FirstOrDefault());
        return
        [
            // A data-driven test has a parent result around its rows; only the rows count.
            .. from result in Named(root, "UnitTestResult")
            where !Named(result, "UnitTestResult").Any()
            let shown = Attribute(result, "testName")
            let method = methods[Attribute(result, "testId")].FirstOrDefault()
            let full = method is null ? shown : Qualified(Attribute(method, "className"), Attribute(method, "name"))
            select new TestCase(
                shown.StartsWith(full, StringComparison.Ordinal) ? shown
                    : full.EndsWith(shown, StringComparison.Ordinal) ? full
                    : $"{full} ({shown})",
                Attribute(result, "outcome") switch
                {
                    "Passed" or "Warning" or "Completed" => TestOutcome.Passed,
                    "NotExecuted" or "Inconclusive" or "Pending" or "NotRunnable" => TestOutcome.Skipped,
                    _ => TestOutcome.Failed,
                },
                Named(result, "Message").FirstOrDefault()?.Value ?? ""
            ),
        ];
    }

    private static List<TestCase> JUnit(XElement root) =>
        [
            .. from test in Named(root, "testcase")
            let failure = test.Elements().FirstOrDefault(child => child.Name.LocalName is "failure" or "error")
            select new TestCase(
                Qualified(Attribute(test, "classname"), Attribute(test, "name")),
                failure is not null ? TestOutcome.Failed
                    : Named(test, "skipped").Any() ? TestOutcome.Skipped
                    : TestOutcome.Passed,
                failure?.Attribute("message")?.Value ?? failure?.Value ?? ""
            ),
        ];

    private static string Qualified(string owner, string name) =>
        name.StartsWith(owner, StringComparison.Ordinal) ? name : $"{owner}.{name}";

    private static IEnumerable<XElement> Named(XElement parent, string name) =>
        parent.Descendants().Where(element => element.Name.LocalName == name);

    private static string Attribute(XElement element, string name) => element.Attribute(name)?.Value ?? "";
}
