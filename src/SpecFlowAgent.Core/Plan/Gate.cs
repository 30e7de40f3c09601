using System.Text.Json.Serialization;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Processes;

namespace SpecFlowAgent.Core.Plan;

/// <summary>One of the project's own commands that has to pass.</summary>
internal sealed record Gate(string Name, string Run)
{
    public const int DefaultTimeoutSeconds = 900;

    public string? Cwd { get; init; }

    public int TimeoutSeconds { get; init; } = DefaultTimeoutSeconds;

    /// <summary>The monorepo package it belongs to; without one it runs for every session.</summary>
    public string? Package { get; init; }

    /// <summary>A glob for the TRX or JUnit files that it writes.</summary>
    public string? Results { get; init; }

    /// <summary>Whether it runs tests, where the name and the command do not tell.</summary>
    public bool? Tests { get; init; }

    /// <summary>Its shell on Windows, where the command does not tell.</summary>
    [JsonConverter(typeof(EnumNameConverter<ShellKind>))]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public ShellKind? Shell { get; init; }

    /// <summary>True if it comes from the project's manifests, not from <c>config.json</c>.</summary>
    public bool IsDetected { get; init; }

    /// <summary>True for a task's <c>Check:</c>, which is run like a gate.</summary>
    [JsonIgnore]
    public bool IsTaskCheck { get; init; }
}
