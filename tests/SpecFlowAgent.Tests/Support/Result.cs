using System.Text.Json.Nodes;

namespace SpecFlowAgent.Tests.Support;

public sealed record Result(int Exit, string Out, string Error)
{
    public JsonNode Json => JsonNode.Parse(Out);

    public string Text => Out + Error;

    public Result Exits(int expected, params string[] mentions)
    {
        Assert.True(Exit == expected, $"Expected exit code {expected}, got {Exit}:\n{Text}");
        Array.ForEach(mentions, mention =>
            Assert.True(Text.Contains(mention, StringComparison.Ordinal), $"Expected '{mention}' in:\n{Text}")
        );
        return this;
    }
}
