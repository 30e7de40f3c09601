using System.CommandLine;
using SpecFlowAgent.Cli.Invocation;
using SpecFlowAgent.Cli.Output;
using SpecFlowAgent.Core;
using SpecFlowAgent.Core.Agents.Install;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Setup;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow;
using SpecFlowAgent.Core.Workflow.Status;

namespace SpecFlowAgent.Cli.Commands;

/// <summary>init, agents, hook, undo and schema.</summary>
internal static class SetupCommands
{
    private static string HostIds => string.Join(", ", AgentHost.All.Select(host => host.Id));

    public static Verb Init()
    {
        var name = Verb.Value("--name", "NAME", "The project's name; by default the folder's");
        var description = Verb.Value("--description", "TEXT", "Its purpose, in a sentence");
        var agents = Verb.Values(
            "--agent",
            "a,b",
            $"Agents to install the skills for ({HostIds}); by default those found"
        );
        agents.CompletionSources.Add([.. AgentHost.All.Select(host => host.Id)]);
        var example = Verb.Flag("--example", "Write a small .NET project in mid-session into an empty folder");
        var (monorepo, single) = (
            Verb.Flag("--monorepo", "Confirm a monorepo and register its packages"),
            Verb.Flag("--no-monorepo", "Confirm that this is one project")
        );
        var msbuild = Verb.Flag("--msbuild", "Run `spec check` in every .NET build");
        return new Verb(
            "init",
            "Create .spec_system, or adopt an existing one without changing its files",
            "spec init --name Shop --agent claude,cursor",
            "spec init --example -C spec-example"
        )
            .With(name, description, agents, example, monorepo, single, msbuild)
            .Writes(call =>
            {
                bool? isMonorepo = (call.Get(monorepo), call.Get(single)) switch
                {
                    (true, true) => throw SpecException.Usage(
                        "--monorepo and --no-monorepo contradict each other.",
                        "Give one of them."
                    ),
                    (false, false) => null,
                    var (yes, _) => yes,
                };
                var applied = ProjectSetup.Run(
                    call.Context,
                    new(
                        call.Get(name),
                        call.Get(description),
                        call.List(agents),
                        call.Get(example),
                        isMonorepo,
                        call.Get(msbuild)
                    )
                );
                return call.Answer(applied, (printer, result) =>
                {
                    printer.Line(
                        new StyledText(
                            !result.Adopted ? $"Created {result.Project}."
                                : applied.Changes.Count == 0 ? $"{result.Project} is already set up."
                                : $"Set up {result.Project}; its documents are as they were.",
                            TextStyle.Green
                        )
                    );
                    printer.Lines(result.Gates.Select(gate => $"Gate {gate.Name}: {gate.Run}"));
                    printer.Lines(
                        isMonorepo is null
                            ? []
                            :
                            [
                                isMonorepo.Value
                                    ? "It is a monorepo; `spec analyze --json` lists its packages."
                                    : "It is one project, not a monorepo.",
                            ]
                    );
                    PrintAgents(printer, new(result.Agents, result.Remarks));
                    if (call.Get(example) && !call.Context.DryRun)
                    {
                        printer.Line();
                        StatusText.Print(printer, ProjectStatus.Of(call.Store.Read(), call.Context));
                    }
                    else
                    {
                        printer.Next(result.Next);
                    }
                });
            });
    }

    public static Verb Agents()
    {
        var toInstall = Verb.Several(
            "AGENT",
            $"Any of {HostIds}; by default those installed or found",
            isRequired: false
        );
        toInstall.CompletionSources.Add([.. AgentHost.All.Select(host => host.Id)]);
        var toRemove = Verb.Several("AGENT", "By default all", isRequired: false);
        var (alsoInstall, alsoRemove) = (
            Verb.Values("--agent", "a,b", "The same, as `init` takes it"),
            Verb.Values("--agent", "a,b", "The same, as `init` takes it")
        );
        var (addMcp, removeMcp) = (
            Verb.Flag("--mcp", "Register `spec mcp` too, for every installed agent"),
            Verb.Flag("--mcp", "Only take `spec mcp` out")
        );
        return new Verb("agents", "Install the skills for coding agents", "spec agents install claude").With(
            new Verb(
                "install",
                "Write or update the skills; files you have edited are kept",
                "spec agents install claude cursor"
            )
                .With(toInstall, alsoInstall, addMcp)
                .Writes(call => call.Answer(call.Store.Write("spec agents install", project =>
                        {
                            var installer = new AgentInstaller(project.Files, call.Context);
                            installer.WithMcp |= call.Get(addMcp);
                            var hosts = installer
                                .Installed.Union(
                                    call.List(toInstall).Concat(call.List(alsoInstall)).Select(AgentHost.Named)
                                )
                                .ToList();
                            return
                                (hosts.Count > 0 ? hosts : AgentHost.Detect(project.Files, call.Context))
                                    is { Count: > 0 } chosen
                                ? installer.Stage(chosen)
                                : throw SpecException.Usage(
                                    "No coding agent was found.",
                                    $"Name one or more of: {HostIds}."
                                );
                        }), PrintAgents)),
            new Verb("list", "Show the agents and where their skills are", "spec agents list").Does(call =>
                call.Answer(new AgentInstaller(call.Store.OpenFiles(), call.Context).List(), (printer, installation) =>
                    printer.Lines(
                        installation.Agents.Select(host =>
                            $"{host.Id, -9} {host.Name, -21} {host.Skills ?? "not installed"}"
                        )
                    )
                )
            ),
            new Verb(
                "remove",
                "Remove what spec installed; files you have edited are kept",
                "spec agents remove cursor"
            )
                .With(toRemove, alsoRemove, removeMcp)
                .Writes(call =>
                {
                    var applied = call.Store.Write("spec agents remove", project =>
                    {
                        var (installer, named) = (
                            new AgentInstaller(project.Files, call.Context),
                            call.List(toRemove).Concat(call.List(alsoRemove)).Select(AgentHost.Named).ToList()
                        );
                        installer.WithMcp &= !call.Get(removeMcp);
                        return installer.Stage(
                            call.Get(removeMcp) ? installer.Installed
                            : named.Count == 0 ? []
                            : installer.Installed.Except(named)
                        );
                    });
                    return call.Answer(applied, (printer, installation) =>
                    {
                        printer.Line(applied.Changes.Count > 0 ? "Removed." : "Nothing of that was installed.");
                        PrintAgents(printer, installation);
                    });
                })
        );
    }

    public static Verb Hook()
    {
        var name = Verb.Required("EVENT", "session-start, pre-edit or post-edit");
        return new Verb("hook", "Answer an agent's hook; the host's JSON comes on stdin", "spec hook session-start")
            .With(name)
            .Does(call =>
            {
                var reply = HookHandler.Answer(call.Context, call.Get(name), call.ReadInput("-"));

                call.Terminal.ErrorPrinter.Lines(reply.Refusal is null ? [] : [reply.Refusal]);
                return CommandOutcome.Raw(
                    JsonEditor.Format(reply.Output, null) + "\n",
                    reply.Refusal is null ? ExitCode.Success : ExitCode.BlockAgent
                );
            })
            .HandlesErrors(
                (call, error) =>
                {
                    // A fault of ours must never stop the user's agent.
                    call.Terminal.ErrorPrinter.Failure(error);
                    return CommandOutcome.Raw("{}\n");
                }
            );
    }

    public static Verb Undo()
    {
        var user = Verb.Flag("--user", "The last change to your own memory, not to this project");
        return new Verb(
            "undo",
            "Take back the last change that spec made; repeat to go further",
            "spec undo --dry-run",
            "spec undo"
        )
            .With(user)
            .Writes(call =>
                call.Answer(
                    UndoOperation.Run(call.Get(user) ? new(call.Context, UserFolder.Root(call.Context)) : call.Store),
                    (printer, undone) =>
                        printer.Lines([
                            $"{(call.Context.DryRun ? "Would take" : "Took")} back `{undone.Command}`.",
                            .. undone.Remarks,
                        ])
                )
            );
    }

    public static Verb Schema()
    {
        var name = Verb.Optional("NAME", "state, config, plan or another; without it, the names are listed");
        return new Verb("schema", "Print a JSON Schema", "spec schema plan")
            .With(name)
            .Does(call =>
            {
                return CommandOutcome.Raw(
                    (
                        call.Optional(name) is { } chosen ? JsonSchemas.Text(chosen).TrimEnd()
                        : call.WantsJson
                            ? JsonEditor.Format(
                                new System.Text.Json.Nodes.JsonObject
                                {
                                    ["schemas"] = JsonEditor.ArrayOf(JsonSchemas.Names),
                                }
                            )
                        : string.Join('\n', JsonSchemas.Names)
                    ) + "\n"
                );
            });
    }

    private static void PrintAgents(Printer printer, Installation installation)
    {
        printer.Lines(
            installation
                .Agents.Where(host => host.Installed)
                .Select(host =>
                    $"Skills for {host.Name}: {host.Skills}{(host.Mcp.Count > 0 ? $"; MCP server in {Words.List(host.Mcp)}" : "")}"
                )
        );
        printer.Lines(installation.Remarks, "", TextStyle.Yellow);
    }
}
