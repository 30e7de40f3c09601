namespace SpecFlowAgent.Core.Plan.Sessions;

/// <summary>
/// Which session of the plan an id means: its number, and its stub's name where the number does not tell.
/// </summary>
internal readonly record struct SessionPlace((int Phase, int Number, char Letter) Slot, string? Name);
