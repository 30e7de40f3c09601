using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;
using SpecFlowAgent.Core.Formats;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;
using SpecFlowAgent.Core.Toolchains.DotNet;

namespace SpecFlowAgent.Core.Toolchains.CodeMap;

/// <summary>Finds a repository's projects, and what each depends on, from the text of its manifests.</summary>
internal sealed partial class ManifestReader(FileStore files)
{
    private static readonly string[] PythonManifests = ["pyproject.toml", "setup.py", "requirements.txt"];
    private static readonly string[] NodeSections = ["dependencies", "devDependencies", "peerDependencies"];

    /// <summary>The manifests that could not be read.</summary>
    public List<string> Unreadable { get; } = [];

    public List<MappedProject> ReadAll(List<string> paths)
    {
        var manifests = paths.Where(path => IsManifest(path) && !Sample().IsMatch(path) && files.Exists(path));
        var projects = manifests.Select(Read).DistinctBy(KeyOf).ToList();
        var names = projects
            .Where(project => !SolutionFiles.IsProject(project.Manifest))
            .Select(project => project.Name)
            .ToHashSet();
        return projects.ConvertAll(project =>
            project with
            {
                References =
                [
                    .. project.References,
                    .. project.Dependencies.Where(name => name != project.Name && names.Contains(name)),
                ],
            }
        );
    }

    /// <summary>A Python project may have several manifests.</summary>
    private static string KeyOf(MappedProject project) => project.Stack == "Python" ? project.Folder : project.Manifest;

    private static bool IsManifest(string path) =>
        SolutionFiles.IsProject(path)
        || ProjectPath.NameOf(path) is "package.json" or "go.mod" or "Cargo.toml"
        || PythonManifests.Contains(ProjectPath.NameOf(path));

    private MappedProject Read(string path)
    {
        if (SolutionFiles.IsProject(path))
        {
            return ReadDotNet(path);
        }

        return ProjectPath.NameOf(path) switch
        {
            "package.json" => ReadNode(path),
            "go.mod" => ReadGo(path),
            "Cargo.toml" => new MappedProject(FolderName(path), path, "Rust", Dependencies: []),
            _ => ReadPython(path),
        };
    }

    private string FolderName(string manifest) =>
        Path.GetFileName(Path.GetDirectoryName(files.Root.FullPath(manifest))) ?? "";

    private MappedProject ReadDotNet(string path)
    {
        var stack = StackDetection.StackOf(files, path);
        var project = ReadXml(path);

        // The root's props are for all projects, and name a package only under some condition.
        var folders = ProjectPath.FoldersUpFrom(ProjectPath.FolderOf(path)).Where(folder => folder.Length > 0);
        var props = folders.Select(folder => $"{folder}/Directory.Build.props").Where(files.Exists).Select(ReadXml);
        var packages = props
            .Prepend(project)
            .SelectMany(xml => Includes(xml, "PackageReference").Concat(Includes(xml, "FrameworkReference")));
        var sdks = project.Attributes("Sdk").Select(sdk => sdk.Value.Split('/')[0]);
        var references = Includes(project, "ProjectReference")
            .Select(reference => Path.GetFileNameWithoutExtension(reference.Replace('\\', '/')));
        return new MappedProject(
            Path.GetFileNameWithoutExtension(path),
            path,
            stack,
            [.. sdks.Concat(packages).Distinct()]
        )
        {
            IsTest = SolutionFiles.LooksLikeTests(files, path),
            References = [.. references.Distinct()],
        };
    }

    private static IEnumerable<string> Includes(XElement project, string item) =>
        project
            .Descendants()
            .Where(element => element.Name.LocalName == item)
            .Attributes("Include")
            .Select(include => include.Value);

    private XElement ReadXml(string path)
    {
        try
        {
            using var reader = XmlReader.Create(new StringReader(files.TryReadText(path) ?? ""));
            return XElement.Load(reader);
        }
        catch (XmlException)
        {
            Unreadable.Add(path);
            return new XElement("Project");
        }
    }

    private MappedProject ReadNode(string path)
    {
        var manifest = LooseJson.Parse(files.TryReadText(path));
        if (!manifest.Members().Any())
        {
            Unreadable.Add(path);
        }

        var packages = NodeSections
            .SelectMany(section => manifest.Get(section).Members())
            .Select(member => member.Name);
        return new MappedProject(
            manifest.Text("name") ?? FolderName(path),
            path,
            StackDetection.StackOf(files, path),
            [.. packages.Distinct()]
        );
    }

    private MappedProject ReadGo(string path)
    {
        var text = SourceText.ToLf(files.TryReadText(path) ?? "");
        var name = GoModule().Match(text) is { Success: true } module ? module.Groups["name"].Value : FolderName(path);
        return new MappedProject(
            name,
            path,
            "Go",
            [.. GoRequirement().Matches(text).Select(match => match.Groups["name"].Value)]
        );
    }

    private MappedProject ReadPython(string path)
    {
        var inFolder = files.FilesIn(ProjectPath.FolderOf(path));
        var manifests = inFolder.Where(file =>
            PythonManifests.Contains(ProjectPath.NameOf(file)) || RequirementsFile().IsMatch(file)
        );
        var text = string.Join('\n', manifests.Select(files.TryReadText));
        var packages = PythonRequirement().Matches(text).Select(match => match.Groups["name"].Value.ToLowerInvariant());
        var pyproject = TomlFile.Read(files, ProjectPath.Join(ProjectPath.FolderOf(path), "pyproject.toml"));
        var name = TomlFile.GetString(pyproject?.FindTable("project"), "name")?.Value ?? FolderName(path);
        return new MappedProject(name, path, "Python", [.. packages.Distinct()]);
    }

    // A test's data, which only looks like a project.
    [GeneratedRegex(@"(^|/)(fixtures?|testdata|__fixtures__)/", RegexOptions.IgnoreCase)]
    private static partial Regex Sample();

    [GeneratedRegex(@"^module +(?<name>\S+)", RegexOptions.Multiline)]
    private static partial Regex GoModule();

    [GeneratedRegex(@"^(require)?[ \t]+(?<name>[\w./~-]+) v[0-9](?!.*// indirect)", RegexOptions.Multiline)]
    private static partial Regex GoRequirement();

    [GeneratedRegex(@"(^|/)requirements[^/]*\.txt$")]
    private static partial Regex RequirementsFile();

    // "django>=5" in a list, django==5 or Poetry's django = "^5" on a line, or the table [tool.pytest]
    [GeneratedRegex(
        @"[\[,]\s*[""'](?<name>[A-Za-z][\w.-]*) *([\[<>=~!;@][^""']*)?[""']"
            + @"|^(?<name>[A-Za-z][\w.-]*) *(\[.*\])? *([<>~!=]=|[<>]|= *(""[\^~*>0-9]|\{)|\r?$)"
            + @"|^\[tool\.(?<name>pytest)\b",
        RegexOptions.Multiline
    )]
    private static partial Regex PythonRequirement();
}
