using System.Text.Json.Nodes;
using SpecFlowAgent.Core.Agents.Install;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Gates.Detection;
using SpecFlowAgent.Core.Plan;
using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Storage.Journaling;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Toolchains;
using SpecFlowAgent.Core.Workflow;
using SpecFlowAgent.Core.Workflow.GateRuns;
using SpecFlowAgent.Core.Workflow.Teams;

namespace SpecFlowAgent.Core.Setup;

/// <summary><c>spec init</c>: creates <c>.spec_system</c>, or adopts an existing one by only adding files.</summary>
internal sealed class ProjectSetup
{
    private readonly FileStore files;
    private readonly RunContext context;
    private readonly SetupOptions options;
    private readonly List<string> remarks = [];

    private ProjectSetup(FileStore files, RunContext context, SetupOptions options)
    {
        this.files = files;
        this.context = context;
        this.options = options;
    }

    public static WriteResult<SetupResult> Run(RunContext context, SetupOptions options)
    {
        var namedHosts = options.Agents.ConvertAll(AgentHost.Named);

        // The example goes into this very folder, even if there is a project above it.
        var existingRoot = options.Example ? null : ProjectRoot.Find(context);
        var root = existingRoot ?? ProjectRoot.ForNewProject(context);
        var writesExample = options.Example && ExampleProject.NeedsWriting(root);

        var habits = RepositoryHabits.TryRead(root, context);

        // Not through a ProjectStore, which would read a state that may not be there yet.
        var written = new Transaction(root, context).Run("spec init", files =>
            new ProjectSetup(files, context, options).Stage(namedHosts, writesExample, habits?.VersionTag)
        );
        if (!context.DryRun && written.Changes.Count > 0 && habits is not null)
        {
            // A file that had edits of the user's is theirs to commit.
            SetupFiles.Add(root, written.Changes.Select(change => change.Path).Except(habits.Uncommitted));
        }

        if (writesExample && !context.DryRun)
        {
            ExampleProject.RecordBaseline(new ProjectStore(context, root));
        }

        if (context.DryRun || !TeamView.IsTeam(new FileStore(root)))
        {
            return written;
        }

        var next = NextSteps.For(new ProjectStore(context, root).Read());
        return written with { Result = written.Result with { Next = next } };
    }

    private SetupResult Stage(List<AgentHost> namedHosts, bool writesExample, string? versionTag)
    {
        if (writesExample)
        {
            ExampleProject.StageCode(files);
        }

        var isAdopted = files.Exists(files.Root.SpecPath("state.json"));
        if (!isAdopted)
        {
            var name = writesExample ? ExampleProject.Name : options.Name;
            NewProject.Stage(files, context, name ?? Path.GetFileName(files.Root.Directory), options.Description);
        }

        var detection = WorkspaceDetection.Detect(files);
        if (options.Monorepo is { } isMonorepo)
        {
            StageMonorepo(isMonorepo);
        }

        StageConfig(isAdopted, versionTag);
        if (writesExample)
        {
            ExampleProject.StagePlan(files, context);
        }

        if (options.MSBuild && BuildHook.Stage(files, context) is { } remark)
        {
            remarks.Add(remark);
        }

        if (options.Team && TeamSetup.Stage(files, context) is { } teamRemark)
        {
            remarks.Add(teamRemark);
        }

        var agents = StageAgents(namedHosts);
        return Describe(isAdopted, detection, agents);
    }

    private void StageMonorepo(bool isMonorepo)
    {
        var project = new ProjectView(files);
        if (!isMonorepo)
        {
            StateWriter.Editor(project).Set(["monorepo"], false);
            return;
        }

        var added = UnregisteredPackages.Find(project);
        PackageRegistry.Stage(project, added);
        if (project.Config.Gates is not { } gates)
        {
            return;
        }

        // A list in config.json ends detection, so a package that came later would have no gate.
        var ungated = project
            .Reload()
            .State.Packages.FindAll(package =>
                !gates.Exists(gate => gate.Package == package.Path || gate.Cwd == package.Path)
            );
        var detected = GateDetection.OfPackages(files, context, ungated);
        foreach (var gate in detected.ExceptBy(gates.Select(known => known.Name), gate => gate.Name))
        {
            new JsonEditor(files, project.ConfigPath).Append(["gates"], GateOperations.ToJson(gate));
        }
    }

    private void StageConfig(bool isAdopted, string? versionTag)
    {
        var project = new ProjectView(files);
        if (project.Config.File is null)
        {
            AdoptedWork.RecordAll(project);
        }

        if (!isAdopted && project.Config.Proof is null)
        {
            new JsonEditor(files, project.ConfigPath).Set(["proof"], ProofMode.Strict.ToName());
        }

        if (!isAdopted && project.Config.File?.Root["version_bump"] is null && versionTag is not null)
        {
            new JsonEditor(files, project.ConfigPath).Set(["version_bump"], false);
            remarks.Add(
                $"Tags such as {versionTag} show that versions are released by hand, so \"version_bump\" is off."
            );
        }

        if (project.Config.Gates is not null)
        {
            return;
        }

        // With nothing to detect yet, the key stays out, so that the gates are detected once the first session has
        // made a project.
        var gates = GateDetection.ForSetup(project, context);
        if (gates.Count > 0)
        {
            var config = new JsonEditor(files, project.ConfigPath);
            config.Set(["gates"], new JsonArray([.. gates.Select(GateOperations.ToJson)]));
        }
    }

    /// <returns>The hosts that have the skills now.</returns>
    private List<HostStatus> StageAgents(List<AgentHost> namedHosts)
    {
        var installer = new AgentInstaller(files, context);
        var installation = installer.Stage(installer.ChooseHosts(namedHosts), installer.HasMcp);
        remarks.AddRange(installation.Remarks);
        return installation.Agents.FindAll(host => host.Installed);
    }

    private SetupResult Describe(bool isAdopted, MonorepoDetection detection, List<HostStatus> agents)
    {
        var project = new ProjectView(files);
        var result = new SetupResult(
            Project: project.State.ProjectName,
            Adopted: isAdopted,
            Gates: GateDetection.For(project, context),
            Monorepo: project.State.Monorepo,
            MonorepoDetection: detection,
            Agents: agents,
            Remarks: remarks,
            Next: NextSteps.For(project)
        );
        return result with
        {
            CiCommands = WorkflowCommands.Read(files).ConvertAll(command => SecretScanner.Redact(command)),
            Remarks = [.. remarks, .. SetupAdvice.For(project, options, result)],
        };
    }
}
