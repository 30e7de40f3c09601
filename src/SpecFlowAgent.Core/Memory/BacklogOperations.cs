using SpecFlowAgent.Core.Plan.Memory;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Core.Memory;

/// <summary>The <c>spec backlog</c> commands that write. Each returns the items that are open afterwards.</summary>
internal static class BacklogOperations
{
    public static WriteResult<Backlog> Add(ProjectStore store, string text) =>
        store.Write("spec backlog add", project => Backlog.StageAdd(project, text));

    public static WriteResult<Backlog> Close(ProjectStore store, string id) =>
        store.Write("spec backlog done", project => Backlog.StageClose(project, id));
}
