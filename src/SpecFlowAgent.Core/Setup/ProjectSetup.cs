using System.Text.Json.Nodes;
using SpecFlowAgent.Core.Agents.Install;
using SpecFlowAgent.Core.Formats;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Gates;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Toolchains;
using SpecFlowAgent.Core.Workflow;
using SpecFlowAgent.Core.Workflow.GateRuns;
using SpecFlowAgent.Core.Workflow.Sessions;

namespace SpecFlowAgent.Core.Setup;

/// <summary>Creates a project's books, or adopts the ones it has by only adding files.</summary>
internal static class ProjectSetup
{
    public static WriteResult<SetupResult> Run(RunContext context, SetupOptions options)
    {
        var named = options.Agents.ConvertAll(AgentHost.Named);
        var root = (options.Example ? null : ProjectRoot.Find(context)) ?? ProjectRoot.At(context);
        var writesExample = options.Example && ExampleProject.IsWanted(root);
        var applied = new Transaction(root, context).Run("spec init", files =>
        {
            if (writesExample)
            {
                ExampleProject.StageCode(files);
            }

            var isAdopted = files.Exists(root.SpecPath("state.json"));
            if (!isAdopted)
            {
                CreateBooks(
                    files,
                    context,
                    writesExample ? ExampleProject.Name : options.Name ?? Path.GetFileName(root.Directory),
                    options.Description
                );
            }

            var detection = WorkspaceDetection.Detect(files);
            ConfirmMonorepo(new(files), options.Monorepo, detection);
            WriteConfig(new(files), context);
            if (writesExample)
            {
                ExampleProject.StagePlan(files, context);
            }

            List<string> remarks = options.MSBuild ? BuildHook.Stage(files, context) : [];
            var installer = new AgentInstaller(files, context);
            var installation = installer.Stage([
                .. installer.Installed,
                .. named.Count + installer.Installed.Count > 0 ? named : AgentHost.Detect(files, context),
            ]);
            var project = new ProjectView(files);
            var gates = GateDetection.For(project, context);
            remarks.AddRange([
                .. installation.Remarks,
                .. Advice(project, options, isAdopted, gates, detection, installation),
            ]);
            return new SetupResult(
                project.State.ProjectName,
                isAdopted,
                gates,
                project.State.Monorepo,
                detection,
                installation.Agents.FindAll(host => host.Installed),
                remarks,
                NextSteps.For(project)
            );
        });
        if (
            writesExample
            && !context.DryRun
            && new ProjectStore(context, root) is var store
            && store.Read().State.CurrentSession is { } session
        )
        {
            SessionStart.RecordBaseline(store, session);
        }

        return applied;
    }

    private static void CreateBooks(FileStore files, RunContext context, string name, string? description)
    {
        name = UserInput.RequireLine(name, "project's name");
        var state = new JsonObject
        {
            ["version"] = "2.0",
            ["project_name"] = name,
            ["description"] = description ?? "",
            ["current_phase"] = 0,
            ["current_session"] = null,
            ["monorepo"] = null,
            ["phases"] = new JsonObject(),
            ["completed_sessions"] = new JsonArray(),
            ["next_session_history"] = new JsonArray(),
        };
        files.Write(files.Root.SpecPath("state.json"), JsonEditor.Format(state) + "\n");
        var project = new ProjectView(files);
        var model = StackDescription.Describe(project, context);
        model["name"] = project.Title(name);
        model["description"] = description is null ? "" : MarkdownText.Paragraph(project.Prose(description));
        foreach (
            var path in MemoryDocuments
                .MaxLines.Keys.Append("PRD/PRD.md")
                .Where(path => !files.Exists(files.Root.SpecPath(path)))
        )
        {
            files.Write(
                files.Root.SpecPath(path),
                TemplateRenderer.Render(files, $"defaults/{ProjectPath.NameOf(path)}", model)
            );
        }
    }

    private static void ConfirmMonorepo(ProjectView project, bool? isMonorepo, MonorepoDetection detection)
    {
        if (isMonorepo is null)
        {
            return;
        }

        var state = PlanSync.StateOf(project);
        state.Set(["monorepo"], isMonorepo);
        var packages =
            isMonorepo == false ? []
            : detection.Detected ? detection.Packages
            : WorkspaceDetection.Loose(project.Files);
        foreach (
            var package in packages.Where(package =>
                !project.State.Packages.Exists(known => known.Path == package.Path)
            )
        )
        {
            var type = package.Path.Split('/')[0] switch
            {
                "apps" or "services" => "app",
                "packages" or "libs" or "crates" => "library",
                _ => "unknown",
            };
            state.Append(
                ["packages"],
                new JsonObject
                {
                    ["name"] = package.Name,
                    ["path"] = package.Path,
                    ["type"] = type,
                    ["stack"] = package.StackHint,
                }
            );
        }
    }

    private static void WriteConfig(ProjectView project, RunContext context)
    {
        var config = new JsonEditor(project.Files, project.ConfigPath);
        if (project.Config.File is null)
        {
            Adoption.Record(project);
        }

        // With nothing to detect yet, the key stays out, and the gates are detected once the first session has made a project.
        if (project.Config.Gates is null && GateDetection.For(project, context) is { Count: > 0 } gates)
        {
            config.Set(["gates"], new JsonArray([.. gates.Select(GateOperations.ToJson)]));
        }
    }

    private static IEnumerable<string> Advice(
        ProjectView project,
        SetupOptions options,
        bool isAdopted,
        List<Gate> gates,
        MonorepoDetection detection,
        Installation installation
    ) =>
        new[]
        {
            isAdopted && options.Name is { } name && name != project.State.ProjectName
                ? $"The project keeps its name, '{project.State.ProjectName}'."
                : null,
            isAdopted && options.Description is { } text && text != project.State.Description
                ? $"The description was not changed; say it under Overview in {project.PrdPath}."
                : null,
            gates.Count > 0
                ? null
                : "No build or tests were found yet. They are detected once a project file exists, or run `spec gates add test \"COMMAND\"`.",
            detection.Detected && project.State.Monorepo is null
                ? $"This looks like a monorepo ({detection.Indicator}: {Words.List(detection.Packages.Select(package => package.Path))}). Confirm with `spec init --monorepo` or `spec init --no-monorepo`."
                : null,
            installation.Agents.Exists(host => host.Installed)
                ? null
                : "No coding agent was found. Name yours to get the skills: `spec agents install claude`.",
        }.OfType<string>();
}
