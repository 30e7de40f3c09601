using ModelContextProtocol.Protocol;
using SpecFlowAgent.Core.Briefing;
using SpecFlowAgent.Core.Formats.Json;

namespace SpecFlowAgent.Cli.Mcp;

/// <summary>The skills as MCP prompts, for a client that has no skill folder.</summary>
internal static class McpPrompts
{
    private const string RequestArgument = "request";

    public static ListPromptsResult List() => new() { Prompts = Skill.Names.ConvertAll(Describe) };

    public static GetPromptResult Get(GetPromptRequestParams? request)
    {
        var skill = Skill.Load(request?.Name ?? "");
        var text = $"{skill.BodyWithLinksInto(McpResources.SkillsUri)}\n\n{UsersWords(request)}".Trim();
        var message = new PromptMessage
        {
            Role = Role.User,
            Content = new TextContentBlock { Text = text },
        };
        return new GetPromptResult { Description = skill.Description, Messages = [message] };
    }

    private static Prompt Describe(string name) =>
        new()
        {
            Name = name,
            Description = Skill.Load(name).Description,
            Arguments = [new PromptArgument { Name = RequestArgument, Description = "What you want, in your words" }],
        };

    private static string? UsersWords(GetPromptRequestParams? request)
    {
        if (request?.Arguments is { } arguments && arguments.TryGetValue(RequestArgument, out var value))
        {
            return value.Text();
        }

        return null;
    }
}
