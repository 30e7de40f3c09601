using System.Text.Json;
using SpecFlowAgent.Core.Gates.Runners;
using SpecFlowAgent.Core.Processes;

namespace SpecFlowAgent.Core.Gates;

/// <summary>Reads the JSON that Jest writes for <c>--json</c>, and Vitest for <c>--reporter=json</c>.</summary>
internal static class JestResultFile
{
    public static TestReport Read(string fullPath)
    {
        using var document = JsonDocument.Parse(File.ReadAllBytes(fullPath));
        var cases = Items(document.RootElement, "testResults").SelectMany(ReadFile).ToList();
        return new TestReport(TestCounts.Of(cases), cases);
    }

    private static List<TestCase> ReadFile(JsonElement file)
    {
        var cases = Items(file, "assertionResults").ConvertAll(ReadCase);
        var failedOutsideTests =
            Text(file, "status") == "failed" && !cases.Exists(test => test.Outcome == TestOutcome.Failed);
        if (failedOutsideTests)
        {
            cases.Add(new TestCase(Text(file, "name"), TestOutcome.Failed, Text(file, "message")));
        }

        return cases;
    }

    private static TestCase ReadCase(JsonElement test)
    {
        var outcome = OutcomeWords.Parse(Text(test, "status")) ?? TestOutcome.Skipped;
        var message = OutputLog.WithoutColour(string.Join('\n', Items(test, "failureMessages")));
        return new TestCase(Text(test, "fullName").Trim(), outcome, message);
    }

    private static List<JsonElement> Items(JsonElement parent, string name) =>
        Member(parent, name) is { ValueKind: JsonValueKind.Array } array ? [.. array.EnumerateArray()] : [];

    private static string Text(JsonElement parent, string name) => Member(parent, name)?.ToString() ?? "";

    private static JsonElement? Member(JsonElement parent, string name) =>
        parent.ValueKind == JsonValueKind.Object && parent.TryGetProperty(name, out var value) ? value : null;
}
