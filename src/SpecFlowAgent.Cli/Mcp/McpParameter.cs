namespace SpecFlowAgent.Cli.Mcp;

/// <summary>A tool's argument. It becomes the option <c>--name</c>, or else a word of the command line.</summary>
internal sealed record McpParameter(string Name, string Description = "", string Type = "string")
{
    public bool IsRequired { get; init; }

    public string[]? Choices { get; init; }

    /// <summary>It is one of the command's own arguments, not an option.</summary>
    public bool IsPositional { get; init; }

    /// <summary>It names the subcommand.</summary>
    public bool IsAction => Name == "action";
}
