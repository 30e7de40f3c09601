using SpecFlowAgent.Core.Plan.Tasks;

namespace SpecFlowAgent.Core.Import.Plans;

/// <summary><c>Status</c> is complete, current or planned.</summary>
internal sealed record ImportedSession(string Id, string Status, TaskCount Tasks);
