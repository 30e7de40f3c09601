using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats;
using SpecFlowAgent.Core.Formats.Json;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Toolchains.Versions;

/// <summary>Finds a folder's version in its Node, Python or Rust manifest, or else in a plain version file.</summary>
internal sealed partial class ManifestVersionLocator(FileStore files, string folder)
{
    public VersionLocation? Locate() =>
        FindInJson("package.json")
        ?? FindInToml("pyproject.toml", ["project", "tool.poetry"])
        ?? FindInText("setup.py", VersionArgument())
        ?? FindInToml("Cargo.toml", ["package", "workspace.package"])
        ?? FindInText("version.txt", FirstWord())
        ?? FindInText("VERSION", FirstWord());

    private VersionLocation? FindInJson(string name)
    {
        var path = ProjectPath.Join(folder, name);
        var value = JsonFile.TryRead(files, path)?.Root["version"];
        if (value?.String is not { } version)
        {
            return null;
        }

        var afterQuote = value.Start + 1;
        return new VersionLocation(path, afterQuote, version);
    }

    private VersionLocation? FindInToml(string name, string[] tables)
    {
        var path = ProjectPath.Join(folder, name);
        if (TomlFile.Read(files, path) is not { } toml)
        {
            return null;
        }

        var values = tables.Select(table => TomlFile.GetString(toml.FindTable(table), "version"));
        var first = values.FirstOrDefault(value => value is not null);
        return first?.Value is { } version ? new VersionLocation(path, toml.StartOf(first), version) : null;
    }

    private VersionLocation? FindInText(string name, Regex pattern)
    {
        var path = ProjectPath.Join(folder, name);
        var text = files.TryReadText(path) ?? "";
        return VersionLocation.FromMatch(path, pattern.Match(text));
    }

    // version="1.2.3", in single or double quotes
    [GeneratedRegex(@"\bversion\s*=\s*[""']([^""']+)[""']")]
    private static partial Regex VersionArgument();

    [GeneratedRegex(@"^\s*(\S+)")]
    private static partial Regex FirstWord();
}
