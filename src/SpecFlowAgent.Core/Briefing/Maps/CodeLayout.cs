using SpecFlowAgent.Core.Evidence.Proof.Changes;
using SpecFlowAgent.Core.Repository;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Toolchains.CodeMap;

namespace SpecFlowAgent.Core.Briefing.Maps;

/// <summary>Which projects a repository has, and which source and tests belong to each. It parses no source.</summary>
internal sealed class CodeLayout
{
    private readonly ILookup<string, MappedProject> projectsByFolder;

    public CodeLayout(FileStore files, WorkTree tree)
    {
        var reader = new ManifestReader(files);
        var paths = tree.Files.FindAll(new AgentIgnoreFiles(files).Shows);
        Projects = reader.ReadAll(paths);
        Unreadable = [.. reader.Unreadable.Distinct()];
        projectsByFolder = Projects.ToLookup(project => project.Folder);

        var roles = new FileRoles(files);
        var byRole = paths.Where(FileRoles.IsSource).ToLookup(roles.Of);
        Sources = [.. byRole[FileRole.Product]];
        Tests = [.. byRole[FileRole.Test]];
    }

    public List<MappedProject> Projects { get; }

    /// <summary>The manifests that could not be read.</summary>
    public List<string> Unreadable { get; }

    public List<string> Sources { get; }

    public List<string> Tests { get; }

    /// <summary>Those of the nearest folder above a path that has any.</summary>
    public IEnumerable<MappedProject> ProjectsOf(string path)
    {
        var folder = ProjectPath.FoldersUpFrom(path).Append("").FirstOrDefault(projectsByFolder.Contains);
        return folder is null ? [] : projectsByFolder[folder];
    }

    /// <summary>A list item with its stack, its frameworks, and its place among the others.</summary>
    public string Describe(MappedProject project)
    {
        var users = Projects.FindAll(other => other.References.Contains(project.Name));
        (string Label, IEnumerable<string> Values)[] facts =
        [
            ("with", project.Frameworks),
            (project.IsTest ? "tests" : "uses", project.References),
            ("used by", users.Where(user => !user.IsTest).Select(user => user.Name)),
            ("tested by", users.Where(user => user.IsTest).Select(user => user.Name)),
        ];
        var known = facts
            .Where(fact => fact.Values.Any())
            .Select(fact => $"; {fact.Label} {Words.CommaList(fact.Values)}");
        return Words.ToSingleLine($"- {project.Name} ({project.Manifest}): {project.Stack}{string.Concat(known)}");
    }
}
