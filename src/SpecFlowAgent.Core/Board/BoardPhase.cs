using SpecFlowAgent.Core.Plan;

namespace SpecFlowAgent.Core.Board;

/// <summary>A phase on the board, with its sessions in order.</summary>
internal sealed record BoardPhase(
    int Number,
    string Name,
    Progress Status,
    bool IsCurrent,
    List<BoardSession> Sessions
);
