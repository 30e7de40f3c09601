namespace SpecFlowAgent.Core.Agents.Run;

/// <summary>What <c>spec run --until</c> takes: the run stops once one of these is complete.</summary>
internal enum RunUntil
{
    Session,
    Phase,
}
