using SpecFlowAgent.Core.Formats;
using SpecFlowAgent.Core.Formats.Containers;
using SpecFlowAgent.Core.Import.Readers;

namespace SpecFlowAgent.Core.Import.Stato;

/// <summary>Reads a <c>.stato</c> archive: a ZIP of Python modules, which its manifest lists.</summary>
internal sealed class StatoArchiveReader : ArchiveReader
{
    private const string ManifestName = "manifest.toml";

    public override string HintName => "stato";

    public override bool Recognizes(ZipReader zip) => zip.Members.ContainsKey(ManifestName);

    public override ImportSource Read(ZipReader zip)
    {
        var manifest = new TomlFile(zip.GetMember(ManifestName).ReadText().Text);
        var paths = manifest.GetStrings("", "included_modules");
        zip.RequireSmallAndSafe(paths);

        var modules = paths.Select(path => zip.GetMember(path).ReadText());
        return new ImportSource.ToolFiles(StatoModules.Read(modules, zip.Name, new SkipLog()));
    }
}
