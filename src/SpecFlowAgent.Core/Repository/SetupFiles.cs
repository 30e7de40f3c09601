using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Repository;

/// <summary>
/// The files that <c>spec init</c> wrote, which the first commit takes along. The list is in <c>.local</c>.
/// </summary>
internal static class SetupFiles
{
    private const string Name = "setup-files.txt";

    public static List<string> Load(ProjectRoot root)
    {
        var path = root.FullPath(new LocalFiles(root).PathOf(Name));
        return File.Exists(path) ? [.. File.ReadAllLines(path)] : [];
    }

    public static void Add(ProjectRoot root, IEnumerable<string> paths)
    {
        var all = Load(root).Union(paths).ToList();
        AtomicFile.Write(new LocalFiles(root).PrepareForWrite(Name), draft => File.WriteAllLines(draft, all));
    }

    public static void Forget(ProjectRoot root) => new LocalFiles(root).Delete(Name);
}
