using SpecFlowAgent.Core.Plan.Sessions;

namespace SpecFlowAgent.Core.Evidence.Ownership;

/// <summary>A file that one piece of work names, though it belongs to another.</summary>
internal sealed record FileOverlap(string Path, Session Owner)
{
    public override string ToString() => $"{Path} belongs to {Owner.Id}, which is in progress.";
}
