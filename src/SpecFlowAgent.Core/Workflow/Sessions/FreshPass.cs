using SpecFlowAgent.Core.Evidence.Receipts;

namespace SpecFlowAgent.Core.Workflow.Sessions;

/// <summary>The passing validation of a session's work as it is now, and the waivers that it rests on.</summary>
internal sealed record FreshPass(Receipt Validation, List<Waiver> Waivers);
