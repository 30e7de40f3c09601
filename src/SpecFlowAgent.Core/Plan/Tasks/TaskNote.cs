using SpecFlowAgent.Core.Formats.Markdown;

namespace SpecFlowAgent.Core.Plan.Tasks;

/// <summary>A sub-item of a task, such as <c>Check: `dotnet test`</c>. <c>Kind</c> is in the file's own case.</summary>
internal sealed record TaskNote(string Kind, string Value, ListItem Item)
{
    /// <param name="kind">One of <see cref="TaskNoteKinds"/>.</param>
    public bool IsKind(string kind) => Kind.Equals(kind, StringComparison.OrdinalIgnoreCase);
}
