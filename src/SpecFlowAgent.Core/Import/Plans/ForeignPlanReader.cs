using SpecFlowAgent.Core.Formats.Containers;
using SpecFlowAgent.Core.Formats.Markdown;
using SpecFlowAgent.Core.Import.Readers;
using SpecFlowAgent.Core.Plan.Sessions;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Import.Plans;

/// <summary>Reads the task lists of spec-kit and OpenSpec, with the documents beside them.</summary>
internal sealed class ForeignPlanReader : ToolFileReader
{
    private const string TasksFileName = "tasks.md";

    // Where the folders of features lie, seen from a repository's root or from some folder on the way to them.
    private static readonly string[] ArchivedParents = ["archive", "changes/archive", "openspec/changes/archive"];
    private static readonly string[] ActiveParents = ["", "specs", "changes", "openspec/changes"];

    public override string HintName => "spec-kit and OpenSpec plans";

    /// <summary>The task lists of archived features first, then the others, which may be the folder's own.</summary>
    public override IEnumerable<string> FindInFolder(ImportFolder folder)
    {
        var active = FeatureFolders(folder.FullPath, ActiveParents).Append(folder.FullPath);
        var archived = FeatureFolders(folder.FullPath, ArchivedParents);
        return [.. TaskListsIn(archived), .. TaskListsIn(active)];
    }

    public override bool Recognizes(InputFile file)
    {
        if (JsonHead.IsJson(file))
        {
            return false;
        }

        var head = SourceText.ToLf(file.Head);
        if (Path.GetFileName(file.Name) == TasksFileName)
        {
            return ForeignTaskList.HasCheckbox(head);
        }

        return ForeignTaskList.LooksLikeTaskList(head);
    }

    public override ImportedContent Read(List<InputFile> files)
    {
        var lists = files.ConvertAll(file => new MarkdownFile(file.ReadText()));
        foreach (var list in lists)
        {
            RequireClosedBlocks(list);
        }

        var content = new ImportedContent(lists.Exists(ForeignTaskList.HasSpecKitIds) ? "spec-kit" : "openspec");
        foreach (var (file, list) in files.Zip(lists))
        {
            var session = FeatureDocuments.Describe(Path.GetDirectoryName(file.FullPath), list);
            var tasks = ForeignTaskList.ReadTasks(list);
            if (tasks.Count > 0)
            {
                content.Plans.Add(new ForeignPlan(session, file.Name, tasks));
            }
            else
            {
                content.Remarks.Add($"Skipped {file.Name}: it has no task.");
            }
        }

        return content;
    }

    private static IEnumerable<string> FeatureFolders(string root, string[] parents)
    {
        var existing = parents.Select(parent => Path.Join(root, parent)).Where(Directory.Exists);
        return existing.SelectMany(parent => Directory.GetDirectories(parent));
    }

    private static IEnumerable<string> TaskListsIn(IEnumerable<string> featureFolders)
    {
        var foreign = featureFolders.Where(folder => !IsOwnSession(folder));
        var paths = foreign.Select(folder => Path.GetFullPath(Path.Join(folder, TasksFileName)));
        return paths.Where(File.Exists).Order();
    }

    private static bool IsOwnSession(string folder) => SessionId.Parse(Path.GetFileName(folder)) is not null;

    private static void RequireClosedBlocks(MarkdownFile list)
    {
        if (list.UnclosedBlocks.Count > 0)
        {
            throw SpecException.Unreadable(
                "task-format",
                "This code fence or comment is never closed, so any task after it would be lost.",
                "Close it, then import again.",
                list.Path,
                line: list.UnclosedBlocks[0]
            );
        }
    }
}
