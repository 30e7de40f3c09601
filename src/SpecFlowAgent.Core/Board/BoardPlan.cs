namespace SpecFlowAgent.Core.Board;

/// <summary>The plan as the board shows it.</summary>
/// <param name="Phases">The phases, in order.</param>
/// <param name="ArchivedSessions">The sessions outside the plan, which are shown but not counted.</param>
internal sealed record BoardPlan(List<BoardPhase> Phases, List<BoardSession> ArchivedSessions)
{
    public IEnumerable<BoardSession> Sessions => Phases.SelectMany(phase => phase.Sessions);

    public int TaskTotal => Sessions.Sum(session => session.Count.Total);

    public List<BoardTick> Ticks()
    {
        var tasks = Sessions.SelectMany(session => session.Tasks);
        return [.. tasks.Select(task => task.Tick).OfType<BoardTick>()];
    }
}
