using SpecFlowAgent.Core.Formats.Markdown;

namespace SpecFlowAgent.Core.Plan.Tasks;

/// <summary>A sub-item of a task, such as <c>Check: `dotnet test`</c>.</summary>
internal sealed record TaskNote(string Kind, string Value, ListItem Item);
