using SpecFlowAgent.Core.Formats.Containers;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Import.Readers;

/// <summary>A folder that the user gave to <c>spec import</c>, in which each reader may look for its files.</summary>
internal sealed class ImportFolder(string fullPath, string shownAs)
{
    private const string RulesFolder = "rules";

    private static readonly string[] ListedFolders = ["", RulesFolder, ".cursor/rules"];

    public string FullPath => fullPath;

    public string ShownAs => shownAs;

    /// <summary>
    /// The full paths of the files in the folder itself and in its folders of rules, in order. A reader whose files
    /// lie elsewhere searches from <see cref="FullPath"/>.
    /// </summary>
    public List<string> Files { get; } = ListFiles(fullPath);

    public List<string> FilesNamed(string name) => Files.FindAll(path => Path.GetFileName(path) == name);

    public List<InputFile> Open(IEnumerable<string> paths) => [.. paths.Distinct().Select(OpenFile)];

    private static List<string> ListFiles(string root)
    {
        List<string> files = [];
        foreach (var folder in ListedFolders.Select(name => Path.Join(root, name)).Where(Directory.Exists))
        {
            var holdsRules = Path.GetFileName(folder) == RulesFolder;
            var depth = holdsRules ? SearchOption.AllDirectories : SearchOption.TopDirectoryOnly;
            files.AddRange(Directory.GetFiles(folder, "*", depth));
        }

        files.Sort(StringComparer.Ordinal);
        return files;
    }

    private InputFile OpenFile(string path)
    {
        var name = ProjectPath.Join(shownAs.TrimEnd('/', '\\'), Path.GetRelativePath(fullPath, path));
        return InputFile.FromPath(path, name.Replace('\\', '/'));
    }
}
