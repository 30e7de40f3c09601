using SpecFlowAgent.Core.Gates.Detection;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Processes;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow.Validation;

namespace SpecFlowAgent.Core.Agents.Run.Headless;

/// <summary>The command that starts the agent for each step, with no more rights than the run grants.</summary>
internal sealed class AgentCommand(ProjectView project, RunContext context, RunOptions options, HeadlessAgent agent)
{
    // A shell's exit codes for a command that it could not start.
    private const int NotExecutable = 126;
    private const int NotFound = 127;
    private const int NotFoundByCmd = 9009;

    /// <summary>Fixed when the run starts, so that the agent cannot widen them by adding a gate.</summary>
    private readonly List<string> allowedCommands = ListAllowedCommands(project, context, options);

    /// <summary>What the agent may do, in words for the user.</summary>
    public List<string> Permissions
    {
        get
        {
            if (options.Command is not null)
            {
                return ["whatever the --command may do: spec cannot limit it"];
            }

            if (options.SkipPermissions)
            {
                return ["everything: permission checks are off"];
            }

            return ["edits in the project", .. agent.DescribeAllowed(allowedCommands)];
        }
    }

    /// <summary>The command as it is shown to the user; no shell reads this.</summary>
    public string CommandLine =>
        options.Command ?? string.Join(' ', Arguments().Select(QuoteIfSpaced).Prepend(agent.ProgramName));

    /// <summary>Whether a gate needs the local sockets of VSTest or MSBuild, and the agent will not get them.</summary>
    public bool CannotRunDotNetTest =>
        allowedCommands.Exists(command => command.StartsWith("dotnet test", StringComparison.Ordinal))
        && agent.LacksSockets(options, context, project.Root);

    /// <summary>Whether its exit code means that there was nothing to start.</summary>
    public bool WasNotFound(int? exitCode)
    {
        if (!OperatingSystem.IsWindows())
        {
            return exitCode is NotExecutable or NotFound;
        }

        // cmd often just exits with 1, so there the program has to be looked for.
        if (exitCode is 0 or null || options.Command is not { } commandLine)
        {
            return false;
        }

        return exitCode == NotFoundByCmd || !CmdLookup.CanStart(context, commandLine, project.Root.Directory);
    }

    /// <summary>Finds the program, and writes the files that it needs to start.</summary>
    public ProcessRequest Prepare()
    {
        var request = CreateRequest() with { EndsWithUs = true };
        var specFolder = SpecShim.Prepare(new LocalFiles(project.Root), request.Variables);
        request.Variables["PATH"] = specFolder + Path.PathSeparator + context.GetVariable("PATH");
        request.Variables[WaiverRequests.NoWaiversVariable] = options.AcceptWaivers ? "" : "1";
        foreach (var (name, value) in options.Variables)
        {
            request.Variables[name] = value;
        }

        if (options.SkipPermissions)
        {
            return request;
        }

        foreach (var (name, value) in agent.PrepareRestrictedVariables(allowedCommands, project.Root, context))
        {
            request.Variables[name] = value;
        }

        return request;
    }

    /// <summary>spec itself, each part of each gate's command line, and what <c>--allow</c> adds.</summary>
    private static List<string> ListAllowedCommands(ProjectView project, RunContext context, RunOptions options)
    {
        var gateCommands = GateDetection.For(project, context).SelectMany(gate => ShellSyntax.SplitCommands(gate.Run));
        string[] commands = ["spec", .. gateCommands, .. options.Allow];
        return [.. commands.Select(Words.ToSingleLine).Where(command => command.Length > 0).Distinct()];
    }

    private static string QuoteIfSpaced(string word) =>
        word.Contains(' ', StringComparison.Ordinal) ? $"\"{word}\"" : word;

    private ProcessRequest CreateRequest()
    {
        if (options.Command is { } commandLine)
        {
            return Shell.Command(context, commandLine, project.Root.Directory);
        }

        var program = ProgramLocator.Find(context, agent.ProgramName)
            ?? throw SpecException.Usage(
                $"`{agent.ProgramName}` is not on the PATH.",
                "Install it and sign in, or name any command with --command."
            );
        return Shell.Program(context, program, Arguments(), project.Root.Directory);
    }

    private List<string> Arguments()
    {
        var rights = options.SkipPermissions ? agent.UnrestrictedArguments : agent.RestrictedArguments(allowedCommands);
        return [.. agent.HeadlessArguments, .. options.AgentArguments, .. rights];
    }
}
