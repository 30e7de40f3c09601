using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats.Containers;
using SpecFlowAgent.Core.Import.Readers;

namespace SpecFlowAgent.Core.Import.Stato;

/// <summary>
/// Recognises the manifest of a <c>.stato</c> archive on its own, only to say what to import instead.
/// </summary>
internal sealed partial class StatoManifestReader : ToolFileReader
{
    public override string HintName => "stato";

    public override bool Recognizes(InputFile file) => !JsonHead.IsJson(file) && ModulesKey().IsMatch(file.Head);

    public override ImportedContent Read(List<InputFile> files) =>
        throw SpecException.Unreadable(
            "manifest-only",
            "This is the manifest of a .stato archive, without its modules.",
            "Import the .stato file itself.",
            files.Single().Name,
            line: 1
        );

    [GeneratedRegex(@"^included_modules\s*=", RegexOptions.Multiline)]
    private static partial Regex ModulesKey();
}
