namespace SpecFlowAgent.Core.Processes;

/// <summary>What <see cref="ProcessRunner"/> is to run. <see cref="Shell"/> makes one of a command line.</summary>
/// <param name="ProgramPath">Null for a program that is not installed.</param>
/// <param name="Arguments">No shell reads these.</param>
/// <param name="Directory">Where it runs.</param>
internal sealed record ProcessRequest(string? ProgramPath, IReadOnlyList<string> Arguments, string Directory)
{
    /// <summary>In place of <see cref="Arguments"/>, for cmd.exe, which has quoting rules of its own.</summary>
    public string? RawArguments { get; init; }

    /// <summary>Set on top of this process's own environment.</summary>
    public Dictionary<string, string> Variables { get; init; } = [];

    /// <summary>Taken out of this process's own environment.</summary>
    public IReadOnlyList<string> RemovedVariables { get; init; } = [];

    public string Input { get; init; } = "";

    public TimeSpan? TimeLimit { get; init; }

    /// <summary>
    /// Whether it must end even if spec is killed outright, which would else leave it without a limit.
    /// </summary>
    public bool EndsWithUs { get; init; }

    /// <summary>If set, it gets both streams line by line as they come, and the result holds no output.</summary>
    public Action<string>? OnLine { get; init; }

    /// <summary>An installed program such as git or dotnet, by its name.</summary>
    public static ProcessRequest OnPath(
        RunContext context,
        string name,
        IReadOnlyList<string> arguments,
        string directory
    ) => new(ProgramLocator.Find(context, name), arguments, directory);
}
