namespace SpecFlowAgent.Core.Plan.Requirements;

/// <summary>How a requirement is written in its file.</summary>
internal enum RequirementForm
{
    ListItem,
    TableRow,
    Section,
}
