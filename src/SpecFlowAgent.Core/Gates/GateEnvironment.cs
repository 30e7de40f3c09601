namespace SpecFlowAgent.Core.Gates;

/// <summary>What a caller adds to the usual run of a gate.</summary>
internal sealed record GateEnvironment
{
    public Dictionary<string, string> Variables { get; init; } = [];

    public IReadOnlyList<string> RemovedVariables { get; init; } = [];

    /// <summary>
    /// Whether <c>NO_COLOR</c> is left as the user has it. Tests of a program's colours fail under it.
    /// </summary>
    public bool AllowsColour { get; init; }

    /// <summary>A folder in which each file, after the run, is a result file.</summary>
    public string? ResultsFolder { get; init; }

    /// <summary>If set, it is told of each line of output, and no log is written.</summary>
    public Action<string>? OnLine { get; init; }

    public string[] ResultFiles() => ResultsFolder is null ? [] : Directory.GetFiles(ResultsFolder);
}
