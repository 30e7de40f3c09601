using MAB.DotIgnore;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Repository;

/// <summary>The files in the root that say, as <c>.gitignore</c> would, what a model must not be shown.</summary>
internal sealed class AgentIgnoreFiles(FileStore files)
{
    public const string BobFile = ".bobignore";

    private static readonly string[] Names = [".specignore", BobFile];

    // One list for each, so that a "!" in one file cannot show what the other hides.
    private readonly List<IgnoreList> lists =
    [
        .. Names
            .Select(files.Read)
            .OfType<TextFile>()
            .Select(file => new IgnoreList(SourceText.ToLf(file.Text).Split('\n'))),
    ];

    public bool Shows(string path) => !lists.Exists(list => Hides(list, path));

    private static bool Hides(IgnoreList list, string path)
    {
        if (list.IsIgnored(path, pathIsDirectory: false))
        {
            return true;
        }

        var folders = ProjectPath.FoldersUpFrom(ProjectPath.FolderOf(path));
        return folders.Any(folder => folder.Length > 0 && list.IsIgnored(folder, pathIsDirectory: true));
    }
}
