using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Plan;

namespace SpecFlowAgent.Core.Gates;

/// <summary>Tells the gates that run tests from those that build or lint, by how they are written.</summary>
internal static partial class TestGates
{
    public static bool LooksLikeTests(Gate gate) =>
        gate.Results is not null || TestName().IsMatch(gate.Name) || TestCommand().IsMatch(gate.Run);

    // "test", "unit-tests" or "e2e", but not "latest"
    [GeneratedRegex(@"(^|[^a-z])(tests?|e2e)([^a-z]|$)", RegexOptions.IgnoreCase)]
    private static partial Regex TestName();

    // "npm run test", "pytest -q" (but not "jest.config.js"), or "node --test"
    [GeneratedRegex(
        @"\b(dotnet|cargo|go|npm|pnpm|yarn|bun|deno|mvn|gradlew?|make)( run)? test\b"
            + @"|\b(pytest|jest|vitest|mocha|unittest)\b(?![.\w-])"
            + @"|\bnode .*--test\b"
    )]
    private static partial Regex TestCommand();
}
