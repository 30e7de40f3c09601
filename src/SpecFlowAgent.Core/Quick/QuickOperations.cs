using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow;
using SpecFlowAgent.Core.Workflow.Sessions;
using SpecFlowAgent.Core.Workflow.Validation.Rules;

namespace SpecFlowAgent.Core.Quick;

/// <summary>The nine-step track. It keeps the step, and decides the next from the step's output.</summary>
internal static partial class QuickOperations
{
    private static readonly string[] Order =
    [
        "definition",
        "research",
        "plan",
        "plan-review",
        "implementation",
        "review",
        "response",
        "polish",
        "retrospective",
    ];

    public static QuickPrompt New(ProjectStore store, ProjectView project, string title)
    {
        title = UserInput.RequireLine(title, "title");
        RequireNoSession(project);
        if (project.Quick is { } active)
        {
            return active.Title == title
                ? Describe(store, project, active)
                : throw SpecException.Refused(
                    "quick-in-progress",
                    $"'{active.Title}' is still in progress.",
                    "Go on with `spec quick next`, or give it up with `spec quick next --abandon`."
                );
        }

        var slug = AsciiText.Slug(title);
        var name = Enumerable
            .Range(1, int.MaxValue)
            .Select(copy => copy == 1 ? slug : $"{slug}-{copy}")
            .First(free => !project.Files.FolderExists(project.Root.SpecPath($"quick/{free}")));
        var track = new QuickTrack(name, title, Order[0], project.Root.SpecPath($"quick/{name}"));
        new JsonEditor(project.Files, $"{track.Folder}/{QuickTrack.FileName}").Set(["title"], title);
        SessionStart.RecordBaseline(store, track.AsSession(project.Files).Id);
        return MoveTo(store, project, track, Order[0]);
    }

    public static QuickPrompt Current(ProjectStore store, ProjectView project) =>
        Describe(store, project, Active(project));

    public static QuickPrompt Abandon(ProjectStore store, ProjectView project) =>
        MoveTo(store, project, Active(project), "abandoned");

    public static QuickPrompt Skip(ProjectStore store, ProjectView project) =>
        Active(project) is { Step: "retrospective" } track
            ? MoveTo(store, project, track, "done")
            : throw SpecException.Refused(
                "not-optional",
                "Only the retrospective is optional.",
                "Write this step's file, then run `spec quick next --done`."
            );

    public static QuickPrompt Advance(ProjectStore store, ProjectView project)
    {
        var track = Active(project);
        RequireNoSession(project);
        var (session, path) = (track.AsSession(project.Files), OutputOf(track, track.Step));
        var output =
            MarkdownFile.Read(project.Files, path) is { } file && !string.IsNullOrWhiteSpace(file.Source.Value)
                ? file
                : throw NotYet("This step's file is missing or empty.");
        var open = MarkdownFile
            .Read(project.Files, OutputOf(track, "review"))
            ?.Items.FindAll(item => OpenFinding().IsMatch(item.Text))
            ?? [];
        if (track.Step == "polish")
        {
            SessionCompletion.RequireFreshPass(store, project, session, new(project, session, store.OpenWorkTree()));
        }

        return MoveTo(
            store,
            project,
            track,
            track.Step switch
            {
                "definition" => Label("Size") switch
                {
                    "small" => "plan",
                    "large" => "research",
                    _ => throw NotYet("It needs a line `**Size**: small` or `**Size**: large`."),
                },
                "plan" or "plan-review" when Lookup.WellFormedTasks(session).Count.Total is 0 or > TaskList.MaxTasks =>
                    throw NotYet($"The plan needs 1 to {TaskList.MaxTasks} tasks."),
                "plan-review" when Label("Approved") != "yes" => throw NotYet(
                    "The user has not approved the plan: it needs a line `**Approved**: yes`."
                ),
                "implementation"
                    when TasksRule.FindFaults(Lookup.Tasks(session)).Select(each => each.Message).FirstOrDefault()
                        is { } fault => throw NotYet(fault),
                "review" => open.Count > 0 ? "response" : "polish",
                "response" => open.Count > 0
                    ? throw NotYet($"{OutputOf(track, "review")}:{open[0].Line} is still (open).")
                    : "review",
                var step => Order.ElementAtOrDefault(Array.IndexOf(Order, step) + 1) ?? "done",
            }
        );

        string? Label(string name) =>
            output.Labels(name).LastOrDefault()?.Value.Split(' ', '.', ',')[0].ToLowerInvariant();

        SpecException NotYet(string cause) =>
            SpecException.Refused(
                "step-not-done",
                cause,
                "`spec quick next` says what the step asks for. Then run `spec quick next --done` again.",
                path
            );
    }

    private static void RequireNoSession(ProjectView project)
    {
        if (project.Current is { } session)
        {
            throw SpecException.Refused(
                "session-in-progress",
                $"{session.Id} is in progress, and would share its changes with this task.",
                "Add the work to it with `spec task add TEXT`, or keep it for later with `spec backlog add TEXT`."
            );
        }
    }

    private static QuickTrack Active(ProjectView project) =>
        project.Quick switch
        {
            null => throw SpecException.Refused(
                "no-quick",
                "No quick task is in progress.",
                "Run `spec quick new TITLE`."
            ),
            var track when !Order.Contains(track.Step) => throw SpecException.Unreadable(
                "quick-step",
                $"'{track.Step}' is not a step.",
                $"Write one of: {string.Join(", ", Order)}.",
                $"{track.Folder}/{QuickTrack.FileName}"
            ),
            var track => track,
        };

    private static string OutputOf(QuickTrack track, string step) =>
        $"{track.Folder}/{(step == "plan" ? "tasks" : step)}.md";

    private static QuickPrompt MoveTo(ProjectStore store, ProjectView project, QuickTrack track, string step)
    {
        new JsonEditor(project.Files, $"{track.Folder}/{QuickTrack.FileName}").Set(["step"], step);
        return Describe(store, project, track with { Step = step });
    }

    private static QuickPrompt Describe(ProjectStore store, ProjectView project, QuickTrack track)
    {
        if (!track.IsActive)
        {
            return new(
                track.Name,
                track.Step,
                null,
                track.Step == "done"
                    ? $"'{track.Title}' is done, and not committed. If the user wants a commit, write its message like this.\n\n{DefaultFiles.Replaced(project.Files, "defaults/commit-message-format.md")}\n"
                    : $"'{track.Title}' is abandoned.\n"
            );
        }

        var output = OutputOf(track, track.Step);
        var prompt = TemplateRenderer.Render(
            project.Files,
            $"prompts/quick/{track.Step}.md",
            new()
            {
                ["name"] = track.Name,
                ["title"] = track.Title,
                ["folder"] = track.Folder,
                ["output"] = output,
            }
        );
        var known =
            track.Step == "research"
                ? KnowledgeBase
                    .Read(project, store.OpenWorkTree())
                    .Entries.ConvertAll(entry =>
                        $"- {(entry.IsStale ? "(STALE: its files changed) " : "")}{entry.Text}\n"
                    )
                : null;
        return new(
            track.Name,
            track.Step,
            output,
            known is null
                ? prompt
                : $"{prompt}\n## Knowledge base\n\n{(known.Count == 0 ? "It is empty.\n" : SecretScanner.Redact(string.Concat(known)))}"
        );
    }

    [GeneratedRegex(@"^\W*R[0-9]+\W*\(open\)", RegexOptions.IgnoreCase)]
    private static partial Regex OpenFinding();
}
