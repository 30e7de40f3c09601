using SpecFlowAgent.Core.Findings.Rules;
using SpecFlowAgent.Core.Formats;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Plan.Phases;
using SpecFlowAgent.Core.Plan.Requirements;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Plan.Tasks;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Workflow.Phases;

/// <summary>Writes a phase: its row in the PRD, its tracker, its stubs and its entry in the state.</summary>
internal static class PhasePlanner
{
    public static PlannedPhase NewPhase(ProjectView project, RunContext context, PhasePlan plan)
    {
        var name = UserInput.RequireLine(plan.Name, "phase's name");
        var titles = plan.Sessions.ConvertAll(session => UserInput.RequireLine(session.Title, "session's title"));
        if (
            project.Phases.FindLast(phase =>
                phase.Name == name
                && phase.Folder is { } folder
                && titles.TrueForAll(title => folder.Stubs.Exists(stub => IsTitled(project, stub, title)))
            ) is
            { } same
        )
        {
            return Describe(
                project,
                same.Number,
                same.Folder?.Stubs.ConvertAll(stub => stub.Id) ?? [],
                ["This phase is already planned, so nothing changed. To alter a session, edit its stub."]
            );
        }

        var number = NextSteps.PhaseToPlan(project);
        var listed = project.Phases.Find(phase => phase.Number == number);
        var first = FirstFreeNumber(project, number, titles[0]);
        var ids = titles
            .Select((title, index) => SessionId.New(number, first + index, "", AsciiText.Slug(title)))
            .ToList();
        var state = PlanSync.StateOf(project);
        state.Set(PlanSync.PhaseKeys(project, number, "name"), name);
        if (listed?.Entry is null)
        {
            state.Set(PlanSync.PhaseKeys(project, number, "status"), Progress.NotStarted.ToName());
        }

        if (project.Current is null && !NextSteps.OpenStubs(project).Any())
        {
            state.Set(["current_phase"], number);
        }

        ListInPrd(project, number, project.Title(name));
        WriteTracker(project, context, number, plan with { Name = name });
        foreach (var (id, session) in ids.Zip(plan.Sessions))
        {
            WriteStub(
                project.Reload(),
                id,
                session with
                {
                    Prerequisites = session.Prerequisites.ConvertAll(text => Resolve(text, ids, titles)),
                }
            );
        }

        PlanSync.Phase(project.Files, number);
        var planned = project.Reload();
        RefuseBrokenOrder(planned, ids);
        List<string> remarks =
            listed is null || listed.Name == name || listed.Name == project.Title(name)
                ? []
                : [$"Phase {number:00} was listed as '{listed.Name}' and is now '{name}'."];
        var defined = new RequirementCatalog(planned).Shared.Select(requirement => requirement.Key).ToHashSet();
        remarks.AddRange(
            plan.Sessions.SelectMany(session => session.Requirements)
                .Distinct()
                .Where(id => !defined.Contains(RequirementCatalog.KeyOf(id)))
                .Select(id => $"The PRD does not define {id}. Add it there, or correct the stub.")
        );
        return Describe(planned, number, ids, remarks);
    }

    /// <summary>Extends the current phase, opening it again if it was complete.</summary>
    public static PlannedPhase AddSession(ProjectView project, RunContext context, SessionPlan plan, int? phaseNumber)
    {
        var title = UserInput.RequireLine(plan.Title, "session's title");
        var number = phaseNumber ?? project.State.CurrentSession?.Phase ?? project.State.CurrentPhase ?? 0;
        var phase = project.Phases.Find(each => each.Number == number && each.Entry is not null)
            ?? throw SpecException.Refused(
                "no-phase",
                $"Phase {number:00} is not planned yet, so it cannot be extended.",
                "Run `spec phase new NAME --session TITLE`."
            );
        if (
            phase.Folder?.Stubs.Find(stub => IsTitled(project, stub, title) && !project.IsSlotCompleted(stub.Id)) is
            { } same
        )
        {
            return Describe(project, number, [same.Id], ["This session is already planned, so nothing changed."]);
        }

        project = PlanSync.Unarchive(project, number);
        var id = SessionId.New(number, FirstFreeNumber(project, number, title), "", AsciiText.Slug(title));
        WriteTracker(project, context, number, new(phase.Name, []));
        WriteStub(
            project.Reload(),
            id,
            plan with
            {
                Prerequisites = plan.Prerequisites.ConvertAll(text => Lookup.SessionId(project, text).Text),
            }
        );
        PlanSync.Phase(project.Files, number);
        return Describe(project.Reload(), number, [id], []);
    }

    /// <summary>Writes a stub and its row in the tracker.</summary>
    public static void WriteStub(ProjectView project, SessionId id, SessionPlan plan)
    {
        var folder = project.Root.SpecPath($"PRD/{PhaseFolder.Name(id.Phase)}");
        var (title, tasks) = (
            project.Title(plan.Title),
            project.Prose(plan.EstimatedTasks ?? $"{TaskList.MinAdvisedTasks}-{TaskList.MaxTasks}")
        );
        project.Files.Write(
            $"{folder}/{Stub.FileName(id)}",
            TemplateRenderer.Render(
                project.Files,
                "defaults/stub.md",
                new()
                {
                    ["id"] = id.Text,
                    ["number"] = id.Label,
                    ["title"] = title,
                    ["estimated_tasks"] = tasks,
                    ["estimated_duration"] = project.Prose(plan.EstimatedDuration ?? "2-4 hours"),
                    ["packages"] = plan.Packages.ConvertAll(package => KnownPackage(project, package)),
                    ["objective"] = MarkdownText.Paragraph(
                        plan.Objective is null ? title : project.Prose(plan.Objective)
                    ),
                    ["requirements"] = plan.Requirements.ConvertAll(project.Prose),
                    ["scope"] = Items(project, plan.Scope),
                    ["out_of_scope"] = Items(project, plan.OutOfScope),
                    ["prerequisites"] = Items(project, plan.Prerequisites)
                        .ConvertAll(text => SessionId.Parse(text) is null ? text : $"`{text}`"),
                    ["deliverables"] = Items(project, plan.Deliverables),
                    ["success_criteria"] = Items(project, plan.SuccessCriteria),
                    ["carried_tasks"] = plan.CarriedTasks,
                }
            )
        );
        MarkdownFile.Edit(project.Files, $"{folder}/PRD_{PhaseFolder.Name(id.Phase)}.md", tracker =>
            StatusTable.Tracker(tracker) is { } table && table.Row(id.Number, id.Slot.Letter) is null
                ?
                [
                    table.Add(
                        id.Number,
                        id.Slot.Letter,
                        ("Session", id.Label),
                        ("Name", MarkdownText.Cell(title)),
                        ("Status", project.ProgressOf(id).InMarkdown()),
                        ("Est. Tasks", MarkdownText.Cell(tasks))
                    ),
                ]
                : []
        );
    }

    private static bool IsTitled(ProjectView project, Stub stub, string title) =>
        stub.Id.Name == AsciiText.Slug(title)
        && stub.File.View.Line(1).EndsWith(project.Title(title), StringComparison.Ordinal);

    private static List<string> Items(ProjectView project, List<string> items) =>
        items.ConvertAll(item => MarkdownText.Paragraph(project.Prose(item)));

    private static string KnownPackage(ProjectView project, string asked) =>
        project
            .State.Packages.Find(package => package.Path == ProjectPath.Normalize(asked) || package.Name == asked)
            ?.Path
        ?? throw SpecException.Usage(
            $"'{asked}' is not a package of this project.",
            project.State.Packages.Count == 0
                ? "Leave the package out, or run `spec init --monorepo` to register the packages."
                : $"Use one of: {Words.List(project.State.Packages.Select(package => package.Path), 30)}. `spec init --monorepo` registers new ones."
        );

    // The current session may have been started without a stub; a stub of the same name is meant for it.
    private static int FirstFreeNumber(ProjectView project, int phase, string title) =>
        project
            .Completed.Concat(project.Stubs.Select(stub => stub.Id))
            .Concat(project.Current is { } current && current.Id.Name != AsciiText.Slug(title) ? [current.Id] : [])
            .Where(id => id.Phase == phase)
            .Select(id => id.Number)
            .DefaultIfEmpty(0)
            .Max() + 1;

    private static string Resolve(string text, List<SessionId> ids, List<string> titles)
    {
        if (!int.TryParse(text, out var position))
        {
            return ids.ElementAtOrDefault(
                titles.FindIndex(title => title.Equals(text.Trim(), StringComparison.OrdinalIgnoreCase))
            )?.Text
                ?? text;
        }

        return ids.ElementAtOrDefault(position - 1)?.Text
            ?? throw SpecException.Usage(
                $"The prerequisite {position} is not a session of this plan, which has {ids.Count}.",
                "Count the plan's sessions from 1, or give a full session id."
            );
    }

    private static void RefuseBrokenOrder(ProjectView project, List<SessionId> ids)
    {
        var stubs = project.Stubs.Where(stub => ids.Contains(stub.Id)).Select(stub => stub.Path).ToHashSet();
        if (LinkRules.Prerequisites(project).FirstOrDefault(finding => stubs.Contains(finding.File)) is { } fault)
        {
            throw SpecException.Usage(
                fault.Message,
                "Correct the plan's prerequisites; `spec analyze --json` lists the completed sessions."
            );
        }
    }

    private static void ListInPrd(ProjectView project, int number, string name)
    {
        const string EmptyTable =
            "## Phases\n\n| Phase | Name | Sessions | Status |\n|-------|------|----------|--------|";
        if (project.Prd is null)
        {
            project.Files.Write(project.PrdPath, $"# {project.Title(project.State.ProjectName)}\n");
        }

        MarkdownFile.Edit(project.Files, project.PrdPath, prd =>
            StatusTable.Phases(prd) is null ? [prd.Source.Append("\n" + EmptyTable)] : []
        );
        MarkdownFile.Edit(project.Files, project.PrdPath, prd => StatusTable.Phases(prd) switch
            {
                null => [],
                var table when table.Row(number) is { } row => table.Table.Set(row.Cells, "Name", name),
                var table =>
                [
                    table.Add(
                        number,
                        '\0',
                        ("Phase", $"{number:00}"),
                        ("Name", MarkdownText.Cell(name)),
                        ("Status", Progress.NotStarted.InMarkdown())
                    ),
                ],
            });
    }

    private static void WriteTracker(ProjectView project, RunContext context, int number, PhasePlan plan)
    {
        var path = project.Root.SpecPath($"PRD/{PhaseFolder.Name(number)}/PRD_{PhaseFolder.Name(number)}.md");
        if (!project.Files.Exists(path))
        {
            project.Files.Write(
                path,
                TemplateRenderer.Render(
                    project.Files,
                    "defaults/phase.md",
                    new()
                    {
                        ["number"] = $"{number:00}",
                        ["name"] = project.Title(plan.Name),
                        ["date"] = context.Today,
                        ["description"] = MarkdownText.Paragraph(
                            plan.Description is null ? project.Title(plan.Name) : project.Prose(plan.Description)
                        ),
                        ["objectives"] = Items(project, plan.Objectives),
                    }
                )
            );
        }

        const string EmptyTable =
            "## Progress Tracker\n\n| Session | Name | Status | Est. Tasks | Validated |\n|---------|------|--------|------------|-----------|";
        MarkdownFile.Edit(project.Files, path, tracker =>
            StatusTable.Tracker(tracker) is null ? [tracker.Source.Append("\n" + EmptyTable)] : []
        );
    }

    private static PlannedPhase Describe(ProjectView project, int number, List<SessionId> ids, List<string> remarks) =>
        new(
            number,
            project.Phases.Find(phase => phase.Number == number)?.Name ?? "",
            [
                .. ids.Select(project.FindStub)
                    .OfType<Stub>()
                    .Select(stub => new PlannedSession(stub.Id.Text, stub.Title, stub.Path)),
            ],
            remarks,
            NextSteps.For(project)
        );
}
