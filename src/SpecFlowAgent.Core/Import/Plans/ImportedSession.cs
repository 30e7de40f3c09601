using SpecFlowAgent.Core.Plan.Tasks;

namespace SpecFlowAgent.Core.Import.Plans;

/// <summary>
/// A session that <c>spec import</c> made of another tool's plan; part of <see cref="ImportedFiles"/>.
/// </summary>
internal sealed record ImportedSession(string Id, ImportedSessionStatus Status, TaskCount Tasks);
