using System.Xml;
using System.Xml.Linq;

namespace SpecFlowAgent.Core.Gates;

/// <summary>Reads the result files that test runners write: TRX and JUnit XML.</summary>
internal static class TestResultFiles
{
    /// <summary>Null for a file that is neither, or that was cut off.</summary>
    public static TestReport? Read(string fullPath)
    {
        if (TryLoad(fullPath) is not { } root)
        {
            return null;
        }

        var cases = root.Name.LocalName switch
        {
            "TestRun" => ReadTrx(root),
            "testsuites" or "testsuite" => ReadJUnit(root),
            _ => null,
        };
        return cases is null ? null : new TestReport(TestCounts.Of(cases), cases);
    }

    private static XElement? TryLoad(string fullPath)
    {
        var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, CheckCharacters = false };
        try
        {
            using var reader = XmlReader.Create(fullPath, settings);
            return XElement.Load(reader);
        }
        catch (Exception error) when (error is XmlException or IOException or UnauthorizedAccessException)
        {
            return null;
        }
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

    private static List<TestCase> ReadJUnit(XElement root) => [.. Descendants(root, "testcase").Select(ReadJUnitCase)];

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
