using System.Text.Json;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Gates.Runners;
using SpecFlowAgent.Core.Processes;

namespace SpecFlowAgent.Core.Gates;

/// <summary>Reads the JSON that Jest writes for <c>--json</c>, and Vitest for <c>--reporter=json</c>.</summary>
internal static class JestResultFile
{
    /// <summary>Null for other JSON, such as a coverage report.</summary>
    public static TestReport? Read(string fullPath)
    {
        using var stream = File.OpenRead(fullPath);
        using var document = JsonDocument.Parse(stream);
        if (!document.RootElement.Has("testResults"))
        {
            return null;
        }

        var cases = document.RootElement.Items("testResults").SelectMany(ReadFile).ToList();
        return new TestReport(TestCounts.Of(cases), cases);
    }

    private static List<TestCase> ReadFile(JsonElement file)
    {
        var cases = file.Items("assertionResults").Select(ReadCase).ToList();
        var failedOutsideTests =
            file.Text("status") == "failed" && !cases.Exists(test => test.Outcome == TestOutcome.Failed);
        if (failedOutsideTests)
        {
            cases.Add(new TestCase(file.Text("name") ?? "", TestOutcome.Failed, file.Text("message") ?? ""));
        }

        return cases;
    }

    private static TestCase ReadCase(JsonElement test)
    {
        var outcome = OutcomeWords.Parse(test.Text("status") ?? "") ?? TestOutcome.Skipped;
        var messages = test.Items("failureMessages").Select(message => message.Text());
        var name = test.Text("fullName") ?? "";
        return new TestCase(name.Trim(), outcome, OutputLog.WithoutColour(string.Join('\n', messages)));
    }
}
