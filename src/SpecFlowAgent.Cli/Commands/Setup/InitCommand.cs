using System.CommandLine;
using SpecFlowAgent.Cli.Commands.Agents;
using SpecFlowAgent.Cli.Invocation;
using SpecFlowAgent.Cli.Output;
using SpecFlowAgent.Core;
using SpecFlowAgent.Core.Agents.Install;
using SpecFlowAgent.Core.Setup;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow.Status;

namespace SpecFlowAgent.Cli.Commands.Setup;

/// <summary><c>spec init</c>: sets a project up for spec.</summary>
internal static class InitCommand
{
    private const int MaxCiCommands = 20;
    private const int MaxCommandLength = 110;

    public static Verb Build()
    {
        var options = new InitOptions();
        options.Agents.CompletionSources.Add(AgentHost.Ids);
        return new Verb(
            "init",
            "Create .spec_system, or adopt an existing one without changing its files",
            "spec init --name Shop --agent claude,cursor",
            "spec init --example -C spec-example"
        )
            .With(options.All)
            .Writes(call => Init(call, options.Read(call)));
    }

    private static CommandOutcome Init(CommandCall call, SetupOptions options)
    {
        var written = ProjectSetup.Run(call.Context, options);
        return call.Answer<SetupResult>(written, (printer, _) => Print(printer, call, options, written));
    }

    private static void Print(Printer printer, CommandCall call, SetupOptions options, WriteResult<SetupResult> written)
    {
        var result = written.Result;
        printer.Line(new StyledText(Headline(written), TextStyle.Green));
        printer.Lines(result.Gates.Select(gate => $"Gate {gate.Name}: {gate.Run}"));
        if (result.CiCommands.Count > 0)
        {
            printer.Line("CI runs these; add a gate for each check that is missing above:");
            printer.Lines(
                result
                    .CiCommands.Take(MaxCiCommands)
                    .Select(command => $"  {Words.Truncate(command, MaxCommandLength)}")
            );
        }

        if (options.Monorepo == true)
        {
            printer.Line("It is a monorepo; `spec analyze --json` lists its packages.");
        }
        else if (options.Monorepo == false)
        {
            printer.Line("It is one project, not a monorepo.");
        }

        AgentsCommand.PrintInstalled(printer, new Installation(result.Agents, result.Remarks));
        if (options.Example && !call.Context.DryRun)
        {
            printer.Line();
            StatusText.Print(printer, ProjectStatus.Of(call.Store.Read(), call.Context));
        }
        else
        {
            printer.Next(result.Next);
        }
    }

    private static string Headline(WriteResult<SetupResult> written)
    {
        var name = written.Result.Project;
        if (!written.Result.Adopted)
        {
            return $"Created {name}.";
        }

        if (written.Changes.Count == 0)
        {
            return $"{name} is already set up.";
        }

        return $"Set up {name}; its documents are as they were.";
    }

    /// <summary>The command's options, and how they are read.</summary>
    private sealed class InitOptions
    {
        public Option<string?> Name { get; } =
            Verb.Value("--name", "NAME", "The project's name; by default the folder's");

        public Option<string?> Description { get; } = Verb.Value("--description", "TEXT", "Its purpose, in a sentence");

        public Option<string[]> Agents { get; } =
            Verb.Values(
                "--agent",
                "a,b",
                $"Agents to install the skills for ({string.Join(", ", AgentHost.Ids)}); by default those found"
            );

        public Option<bool> Example { get; } =
            Verb.Flag("--example", "Write a small .NET project in mid-session into an empty folder");

        public Option<bool> Monorepo { get; } = Verb.Flag("--monorepo", "Confirm a monorepo and register its packages");

        public Option<bool> NoMonorepo { get; } = Verb.Flag("--no-monorepo", "Confirm that this is one project");

        public Option<bool> MSBuild { get; } = Verb.Flag("--msbuild", "Run `spec check` in every .NET build");

        public Option<bool> Team { get; } =
            Verb.Flag("--team", "Let several people or agents work on branches that merge");

        public Symbol[] All => [Name, Description, Agents, Example, Monorepo, NoMonorepo, MSBuild, Team];

        public SetupOptions Read(CommandCall call) =>
            new(
                Name: call.Get(Name),
                Description: call.Get(Description),
                Agents: call.List(Agents),
                Example: call.Get(Example),
                Monorepo: ReadMonorepo(call),
                MSBuild: call.Get(MSBuild)
            )
            {
                Team = call.Get(Team),
            };

        private bool? ReadMonorepo(CommandCall call)
        {
            var saysYes = call.Get(Monorepo);
            var saysNo = call.Get(NoMonorepo);
            if (saysYes && saysNo)
            {
                throw SpecException.Usage("--monorepo and --no-monorepo contradict each other.", "Give one of them.");
            }

            if (!saysYes && !saysNo)
            {
                return null;
            }

            return saysYes;
        }
    }
}
