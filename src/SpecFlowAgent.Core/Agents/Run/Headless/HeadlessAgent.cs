using System.Text.Json;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Agents.Run.Headless;

/// <summary>
/// What is particular to one agent's program: how to start it, limit it and read its output. Every agent takes its
/// prompt on stdin. To support another, derive from this and add it to <see cref="CreateAll"/>.
/// </summary>
internal abstract class HeadlessAgent
{
    private const int WordsInSuggestedRule = 2;

    public static string[] Names => [.. CreateAll().Select(agent => agent.Name)];

    /// <summary>What <c>--agent</c> takes.</summary>
    public abstract string Name { get; }

    public virtual string ProgramName => Name;

    /// <summary>The arguments that make it run one prompt without a terminal. They come first.</summary>
    public abstract string[] HeadlessArguments { get; }

    /// <summary>The last arguments when its permission checks are switched off.</summary>
    public abstract string[] UnrestrictedArguments { get; }

    /// <summary>The agent for one run. A <c>--command</c> has no name; its output is read as Claude Code's.</summary>
    public static HeadlessAgent Create(string? name) =>
        name is null ? new ClaudeAgent() : CreateAll().Single(agent => agent.Name == name);

    /// <summary>The last arguments when it may only edit the project and run these commands.</summary>
    public virtual string[] RestrictedArguments(List<string> commands) => [];

    /// <summary>The same limits as environment variables, for an agent that has no arguments for them.</summary>
    public virtual Dictionary<string, string> PrepareRestrictedVariables(
        List<string> commands,
        ProjectRoot root,
        RunContext context
    ) => [];

    /// <summary>What it can really run under those limits, in words for the user.</summary>
    public virtual IEnumerable<string> DescribeAllowed(List<string> commands) =>
        commands.Select(command => $"{command} ...");

    /// <summary>What was refused, if this line of output says so. An agent exits with 0 all the same.</summary>
    /// <param name="line">The line.</param>
    /// <param name="json">The line as JSON; undefined if it is not.</param>
    public abstract IEnumerable<string> ReadDenials(string line, JsonElement json);

    /// <summary>Whether this line of output shows a command that failed since it was denied a local socket.</summary>
    public virtual bool ShowsDeniedSocket(JsonElement json) => false;

    /// <summary>Whether, by its settings and the options passed on to it, it will be denied local sockets.</summary>
    public virtual bool LacksSockets(RunOptions options, RunContext context, ProjectRoot root) => false;

    /// <summary>How the user can let it open local sockets; null if it has no sandbox that denies them.</summary>
    public virtual string? HintForSockets => null;

    /// <summary>How the user can grant what was refused.</summary>
    public virtual string HintForDenial(string denial)
    {
        var rule = string.Join(' ', denial.Split(' ').Take(WordsInSuggestedRule));
        return $"If that is fine, add --allow \"{rule}\" for a command, "
            + "or --agent-arg for one of the agent's own options. Then run the command again.";
    }

    // New ones each time, since an agent may remember what it has read during a run.
    private static HeadlessAgent[] CreateAll() =>
        [new ClaudeAgent(), new CursorAgent(), new CodexAgent(), new GeminiAgent(), new OpenCodeAgent()];
}
