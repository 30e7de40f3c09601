namespace SpecFlowAgent.Core.Memory.CarryForward;

/// <summary>Something that happened in a session, and may be worth remembering after its phase.</summary>
internal sealed record PhaseEvent(string Session, PhaseEventKind Kind, string Text);
