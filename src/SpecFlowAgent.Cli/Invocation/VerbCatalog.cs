using SpecFlowAgent.Cli.Commands;
using SpecFlowAgent.Cli.Mcp;

namespace SpecFlowAgent.Cli.Invocation;

/// <summary>The top-level verbs, in the order of the help. Each is built only when it is needed.</summary>
internal sealed record VerbCatalog(string Name, Func<Verb> Build)
{
    public static VerbCatalog[] All { get; } =
    [
        new("init", SetupCommands.Init),
        new("status", ReportCommands.Status),
        new("analyze", ReportCommands.Analyze),
        new("prereqs", ReportCommands.Prereqs),
        new("check", CheckCommand.Build),
        new("phase", PlanCommands.Phase),
        new("session", PlanCommands.Session),
        new("task", () => TaskCommands.Build().ListsByDefault()),
        new("validate", EvidenceCommands.Validate),
        new("gates", () => EvidenceCommands.Gates().ListsByDefault()),
        new("trace", EvidenceCommands.Trace),
        new("projects", ReportCommands.Projects),
        new("brief", ContextCommands.Brief),
        new("memory", () => MemoryCommands.Memory().ListsByDefault()),
        new("carryforward", MemoryCommands.CarryForward),
        new("handover", ContextCommands.Handover),
        new("pack", ContextCommands.Pack),
        new("apply", ContextCommands.Apply),
        new("import", () => new ImportCommand().Build()),
        new("export", ExportCommand.Build),
        new("run", RunCommand.Build),
        new("mcp", SpecMcpServer.Command),
        new("board", BoardCommand.Build),
        new("quick", () => TrackCommands.Quick().ListsByDefault()),
        new("backlog", () => TrackCommands.Backlog().ListsByDefault()),
        new("review", TrackCommands.Review),
        new("bundles", TrackCommands.Bundles),
        new("agents", () => SetupCommands.Agents().ListsByDefault()),
        new("hook", SetupCommands.Hook),
        new("undo", SetupCommands.Undo),
        new("schema", SetupCommands.Schema),
        new("completion", CompletionCommand.Build),
    ];
}
