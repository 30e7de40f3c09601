using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Documents;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Workflow;

namespace SpecFlowAgent.Core.Context;

internal sealed record QuickStep(string Name, string Step, string? Output, string Prompt);

internal sealed record QuickListing(List<QuickTrack> Tracks);

/// <summary>The nine-step track. It keeps the step, and decides the next from the step's output.</summary>
internal static partial class QuickSteps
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

    public static QuickStep New(Books books, Project project, string title)
    {
        title = Lookup.Required(title, "title");
        RequireNoSession(project);
        if (project.Quick is { } active)
        {
            return active.Title == title
                ? Describe(books, project, active)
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
            .First(free => !project.Files.FolderExists(project.Root.Spec($"quick/{free}")));
        var track = new QuickTrack(name, title, Order[0], project.Root.Spec($"quick/{name}"));
        new JsonEditor(project.Files, $"{track.Folder}/{QuickTrack.FileName}").Set(["title"], title);
        SessionStart.RecordBaseline(books, track.AsSession(project.Files).Id);
        return MoveTo(books, project, track, Order[0]);
    }

    public static QuickStep Current(Books books, Project project) => Describe(books, project, Active(project));

    public static QuickStep Abandon(Books books, Project project) =>
        MoveTo(books, project, Active(project), "abandoned");

    public static QuickStep Skip(Books books, Project project) =>
        Active(project) is { Step: "retrospective" } track
            ? MoveTo(books, project, track, "done")
            : throw SpecException.Refused(
                "not-optional",
                "Only the retrospective is optional.",
                "Write this step's file, then run `spec quick next --done`."
            );

    public static QuickStep Advance(Books books, Project project)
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
            SessionCompletion.RequireFreshPass(books, project, session, new(project, session, books.Tree()));
        }

        return MoveTo(
            books,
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
                "plan" or "plan-review" when Lookup.SoundTasks(session).Count.Total is 0 or > TaskList.MostTasks =>
                    throw NotYet($"The plan needs 1 to {TaskList.MostTasks} tasks."),
                "plan-review" when Label("Approved") != "yes" => throw NotYet(
                    "The user has not approved the plan: it needs a line `**Approved**: yes`."
                ),
                "implementation"
                    when ValidationChecks.Unfinished(Lookup.Tasks(session)).FirstOrDefault() is { } fault =>
                    throw NotYet(fault),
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

    private static void RequireNoSession(Project project)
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

    private static QuickTrack Active(Project project) =>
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

    private static QuickStep MoveTo(Books books, Project project, QuickTrack track, string step)
    {
        new JsonEditor(project.Files, $"{track.Folder}/{QuickTrack.FileName}").Set(["step"], step);
        return Describe(books, project, track with { Step = step });
    }

    private static QuickStep Describe(Books books, Project project, QuickTrack track)
    {
        if (!track.IsActive)
        {
            return new(
                track.Name,
                track.Step,
                null,
                track.Step == "done"
                    ? $"'{track.Title}' is done, and not committed. If the user wants a commit, write its message like this.\n\n{Defaults.Replaced(project.Files, "defaults/commit-message-format.md")}\n"
                    : $"'{track.Title}' is abandoned.\n"
            );
        }

        var output = OutputOf(track, track.Step);
        var prompt = Templates.Render(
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
                ? Knowledge
                    .Read(project, books.Tree())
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
                : $"{prompt}\n## Knowledge base\n\n{(known.Count == 0 ? "It is empty.\n" : Secrets.Redact(string.Concat(known)))}"
        );
    }

    [GeneratedRegex(@"^\W*R[0-9]+\W*\(open\)", RegexOptions.IgnoreCase)]
    private static partial Regex OpenFinding();
}
