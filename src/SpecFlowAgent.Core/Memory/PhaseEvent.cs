namespace SpecFlowAgent.Core.Memory;

/// <summary>Something that happened in a session. <c>Kind</c> is decision, blocker, lesson, waiver or repeated-failure.</summary>
internal sealed record PhaseEvent(string Session, string Kind, string Text);
