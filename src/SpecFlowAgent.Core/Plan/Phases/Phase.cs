using SpecFlowAgent.Core.Plan.State;

namespace SpecFlowAgent.Core.Plan.Phases;

/// <summary>A phase, from <c>state.json</c> or, before it is planned, from the PRD's table alone.</summary>
/// <param name="Number">Phases count from 0.</param>
/// <param name="Name">Its title.</param>
/// <param name="Status">As <c>state.json</c> has it, or else the PRD.</param>
/// <param name="SessionCount">How many sessions it has.</param>
/// <param name="Completed">How many of them are complete.</param>
/// <param name="Entry">Its entry in <c>state.json</c>; null if it has none yet.</param>
/// <param name="Folder">Its folder with the tracker and the stubs; null if it has none.</param>
internal sealed record Phase(
    int Number,
    string Name,
    Progress Status,
    int SessionCount,
    int Completed,
    PhaseEntry? Entry,
    PhaseFolder? Folder
);
