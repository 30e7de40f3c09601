namespace SpecFlowAgent.Core.Evidence.Receipts;

/// <summary>A shortcut that was accepted. It holds for as long as <c>Detail</c> stays the same.</summary>
internal sealed record Waiver(string Name, string Why, string Detail);
