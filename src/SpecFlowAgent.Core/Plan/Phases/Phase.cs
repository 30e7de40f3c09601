using SpecFlowAgent.Core.Plan.State;

namespace SpecFlowAgent.Core.Plan.Phases;

/// <summary>A phase, from <c>state.json</c> or, before it is planned, from the PRD's table alone.</summary>
internal sealed record Phase(
    int Number,
    string Name,
    Progress Status,
    int SessionCount,
    int Completed,
    PhaseEntry? Entry,
    PhaseFolder? Folder
);
