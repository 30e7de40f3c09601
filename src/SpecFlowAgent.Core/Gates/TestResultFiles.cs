using System.Text.Json;
using System.Xml;
using System.Xml.Linq;
using SpecFlowAgent.Core.Gates.Runners;

namespace SpecFlowAgent.Core.Gates;

/// <summary>Reads the result files that test runners write: TRX, JUnit XML and Jest's JSON.</summary>
internal static class TestResultFiles
{
    /// <summary>
    /// Null for any other, such as a coverage report. A damaged file is a problem of the run.
    /// </summary>
    public static TestReport? Read(string fullPath)
    {
        try
        {
            var isJson = fullPath.EndsWith(".json", StringComparison.Ordinal);
            return isJson ? JestResultFile.Read(fullPath) : Read(Load(fullPath), Path.GetFileName(fullPath));
        }
        catch (Exception error)
            when (error is XmlException or JsonException or IOException or UnauthorizedAccessException)
        {
            var problem = $"The result file {Path.GetFileName(fullPath)} cannot be read: {error.Message}";
            return TestReport.Unknown with { Problems = [problem] };
        }
    }

    private static TestReport? Read(XElement root, string fileName)
    {
        var cases = root.Name.LocalName switch
        {
            "TestRun" => ReadTrx(root),
            "testsuites" or "testsuite" => ReadJUnit(root),
            _ => null,
        };
        if (cases is null)
        {
            return null;
        }

        var report = new TestReport(TestCounts.Of(cases), cases);
        if (report.Counts?.Failed == 0 && SaysRunFailed(root))
        {
            return report with { Problems = [$"{fileName} says that the run failed outside any test."] };
        }

        return report;
    }

    /// <summary>As after a crash of the test host, or a suite that could not be set up.</summary>
    private static bool SaysRunFailed(XElement root)
    {
        var outcomes = Descendants(root, "ResultSummary").Select(summary => Attribute(summary, "outcome"));
        var suites = root.DescendantsAndSelf().Where(element => element.Name.LocalName == "testsuite");
        return outcomes.Any(outcome => outcome is "Failed" or "Aborted" or "Error" or "Timeout")
            || suites.Any(suite => IsPositive(Attribute(suite, "errors")) || IsPositive(Attribute(suite, "failures")));
    }

    private static bool IsPositive(string number) => int.TryParse(number, out var value) && value > 0;

    private static XElement Load(string fullPath)
    {
        var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, CheckCharacters = false };

        // Opened here, since the reader would take a # or % in the path for part of a URL.
        using var stream = File.OpenRead(fullPath);
        using var reader = XmlReader.Create(stream, settings);
        return XElement.Load(reader);
    }

    private static List<TestCase> ReadTrx(XElement root)
    {
        var definitionsById = Descendants(root, "UnitTest").ToLookup(test => Attribute(test, "id"));
        var cases = new List<TestCase>();
        foreach (var result in Descendants(root, "UnitTestResult"))
        {
            // A data-driven test has a parent result around its rows; only the rows count.
            if (Descendants(result, "UnitTestResult").Any())
            {
                continue;
            }

            var definition = definitionsById[Attribute(result, "testId")].FirstOrDefault();
            var name = TrxName(Attribute(result, "testName"), definition);
            var message = Descendants(result, "Message").FirstOrDefault()?.Value ?? "";
            cases.Add(new TestCase(name, TrxOutcome(result), message));
        }

        return cases;
    }

    /// <summary>A name that holds both the method's full name and the display name, neither of them twice.</summary>
    private static string TrxName(string displayName, XElement? definition)
    {
        if (definition is null || Descendants(definition, "TestMethod").FirstOrDefault() is not { } method)
        {
            return displayName;
        }

        var fullName = Qualify(Attribute(method, "className"), Attribute(method, "name"));
        if (displayName.StartsWith(fullName, StringComparison.Ordinal))
        {
            return displayName;
        }

        if (fullName.EndsWith(displayName, StringComparison.Ordinal))
        {
            return fullName;
        }

        return $"{fullName} ({displayName})";
    }

    private static TestOutcome TrxOutcome(XElement result) =>
        Attribute(result, "outcome") switch
        {
            "Passed" or "Warning" or "Completed" => TestOutcome.Passed,
            "NotExecuted" or "Inconclusive" or "Pending" or "NotRunnable" => TestOutcome.Skipped,
            _ => TestOutcome.Failed,
        };

    private static List<TestCase> ReadJUnit(XElement root) =>
        [.. Descendants(root, "testcase").Where(test => !IsEmptyNodeFile(test)).Select(ReadJUnitCase)];

    private static bool IsEmptyNodeFile(XElement test) =>
        !test.HasElements
        && Attribute(test, "classname") == "test"
        && NodeOutputReader.IsTestFile(Attribute(test, "name"));

    private static TestCase ReadJUnitCase(XElement test)
    {
        var name = Qualify(Attribute(test, "classname"), Attribute(test, "name"));
        var failure = test.Elements().FirstOrDefault(child => child.Name.LocalName is "failure" or "error");
        if (failure is not null)
        {
            var message = failure.Attribute("message")?.Value ?? failure.Value;
            return new TestCase(name, TestOutcome.Failed, message);
        }

        var isSkipped = Descendants(test, "skipped").Any();
        return new TestCase(name, isSkipped ? TestOutcome.Skipped : TestOutcome.Passed);
    }

    private static string Qualify(string className, string name) =>
        name.StartsWith(className, StringComparison.Ordinal) ? name : $"{className}.{name}";

    /// <summary>The elements of that name below a parent, in any XML namespace.</summary>
    private static IEnumerable<XElement> Descendants(XElement parent, string localName) =>
        parent.Descendants().Where(element => element.Name.LocalName == localName);

    private static string Attribute(XElement element, string name) => element.Attribute(name)?.Value ?? "";
}
