using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using SpecFlowAgent.Core.Formats.Containers;
using SpecFlowAgent.Core.Import.Readers;
using SpecFlowAgent.Core.Storage;

namespace SpecFlowAgent.Core.Import.Stato;

/// <summary>
/// Reads a Python file of stato. A bundle assigns each module's source to a name; a single module is read as it is.
/// </summary>
internal sealed partial class StatoBundleReader : ToolFileReader
{
    public override string HintName => "stato";

    public override bool Recognizes(InputFile file) => BundleStart().IsMatch(file.Head);

    public override ImportedContent Read(List<InputFile> files)
    {
        var file = files.Single();
        var bundle = file.ReadText();
        var skips = new SkipLog();
        var modules = ModulesIn(bundle, skips);
        if (modules.Count == 0)
        {
            modules.Add(bundle);
        }

        return StatoModules.Read(modules, file.Name, skips);
    }

    private static List<TextFile> ModulesIn(TextFile bundle, SkipLog skips)
    {
        var topLevel = new PythonLiteralReader(bundle, skips).Read()[0];
        List<TextFile> modules = [];
        foreach (var (name, value) in topLevel.Values)
        {
            if (name is not ("SKILLS" or "PLAN" or "MEMORY" or "CONTEXT"))
            {
                continue;
            }

            if (value is JsonObject sourceByName)
            {
                modules.AddRange(sourceByName.Select(skill => ToModule(bundle, skill.Key, skill.Value)));
            }
            else
            {
                modules.Add(ToModule(bundle, name, value));
            }
        }

        return modules;
    }

    private static TextFile ToModule(TextFile bundle, string name, JsonNode? source) =>
        TextFile.New($"{bundle.Path} ({name})", source?.ToString().Trim() ?? "");

    // After any comments, docstrings and imports: an assignment such as "SKILLS =", or a class.
    [GeneratedRegex(
        "\\A(?>\\s|#.*|\"\"\"[\\s\\S]*?\"\"\"|(import|from) .*)*"
            + @"((SKILLS|PLAN|MEMORY|CONTEXT)\s*=|class \w+(\(.*\))?:)"
    )]
    private static partial Regex BundleStart();
}
