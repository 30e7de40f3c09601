using SpecFlowAgent.Cli.Commands.Agents;
using SpecFlowAgent.Cli.Commands.Briefing;
using SpecFlowAgent.Cli.Commands.Exchange;
using SpecFlowAgent.Cli.Commands.Reports;
using SpecFlowAgent.Cli.Commands.Setup;
using SpecFlowAgent.Cli.Commands.Workflow;

namespace SpecFlowAgent.Cli.Invocation;

/// <summary>The top-level verbs, in the order of the help. Each is built only when it is needed.</summary>
internal static class VerbCatalog
{
    public static Entry[] All { get; } =
    [
        new("init", InitCommand.Build),
        new("status", StatusCommand.Build),
        new("analyze", AnalyzeCommand.Build),
        new("prereqs", PrereqsCommand.Build),
        new("check", CheckCommand.Build),
        new("phase", PhaseCommand.Build),
        new("session", SessionCommand.Build),
        new("task", TaskCommand.Build),
        new("validate", ValidateCommand.Build),
        new("prove", ProveCommand.Build),
        new("gates", GatesCommand.Build),
        new("trace", TraceCommand.Build),
        new("requirement", RequirementCommand.Build),
        new("projects", ProjectsCommand.Build),
        new("map", MapCommand.Build),
        new("brief", BriefCommand.Build),
        new("memory", MemoryCommand.Build),
        new("carryforward", CarryForwardCommand.Build),
        new("handover", HandoverCommand.Build),
        new("pack", PackCommand.Build),
        new("apply", ApplyCommand.Build),
        new("import", ImportCommand.Build),
        new("export", ExportCommand.Build),
        new("run", RunCommand.Build),
        new("mcp", McpCommand.Build),
        new("board", BoardCommand.Build),
        new("quick", QuickCommand.Build),
        new("backlog", BacklogCommand.Build),
        new("review", ReviewCommand.Build),
        new("bundles", BundlesCommand.Build),
        new("agents", AgentsCommand.Build),
        new("hook", HookCommand.Build),
        new("undo", UndoCommand.Build),
        new("schema", SchemaCommand.Build),
        new("completion", CompletionCommand.Build),
    ];

    public sealed record Entry(string Name, Func<Verb> Build);
}
