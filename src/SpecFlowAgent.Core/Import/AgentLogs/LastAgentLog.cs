using SpecFlowAgent.Core.Formats;
using SpecFlowAgent.Core.Import.Chats;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Import.AgentLogs;

/// <summary>
/// Writes <c>sources/last-agent-log.md</c>, the summary of an agent's work that <c>spec handover</c> shows.
/// </summary>
internal static class LastAgentLog
{
    private const int MaxRequestLength = 1200;
    private const int MaxFiles = 40;
    private const int MaxCommands = 8;
    private const int MaxCommandLength = 200;

    public static void Write(ProjectView project, string agent, AgentActivity activity)
    {
        var request = Words.Truncate(activity.LastRequest ?? "None.", MaxRequestLength);
        var model = new TemplateModel
        {
            ["agent"] = agent,
            ["request"] = Transcript.Quote(request),
            ["todos"] = activity.Todos.ConvertAll(DescribeTodo),
            ["files"] = Words.CommaList(activity.FilesChanged.Select(MarkdownText.InlineCode), MaxFiles),
            ["failed"] = activity.FailedCommands.TakeLast(MaxCommands).Select(DescribeCommand).ToList(),
        };
        var path = project.Root.SpecPath($"{Transcript.Folder}/last-agent-log.md");
        project.Files.Write(path, TemplateRenderer.Render(project.Files, "prompts/agent-log.md", model));
    }

    private static string DescribeTodo(Todo todo) =>
        $"({Words.ToSingleLine(todo.Status)}) {Words.ToSingleLine(todo.Text)}";

    private static string DescribeCommand(string command) =>
        MarkdownText.InlineCode(Words.Truncate(command, MaxCommandLength));
}
