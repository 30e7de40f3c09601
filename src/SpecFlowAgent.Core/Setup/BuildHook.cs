using SpecFlowAgent.Core.Agents.Install;
using SpecFlowAgent.Core.Formats;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Setup;

/// <summary>Makes a .NET build run <c>spec check</c>, so that findings show in the IDE's error list.</summary>
internal static class BuildHook
{
    private const string Importer = "Directory.Build.targets";

    /// <returns>What the user should know.</returns>
    public static List<string> Stage(FileStore files, RunContext context)
    {
        var targets = files.Root.SpecPath("spec.targets");
        if (!files.Exists(targets))
        {
            files.Write(
                targets,
                TemplateRenderer.Render(
                    files,
                    "defaults/spec.targets",
                    new()
                    {
                        ["command"] = string.Join(' ', Launcher.For(files, context)),
                        ["root"] = string.Concat(files.Root.SpecDir.Split('/').Select(_ => "../")),
                    }
                )
            );
        }

        var path = $"$(MSBuildThisFileDirectory){System.Security.SecurityElement.Escape(targets)}";
        var import = $"  <Import Project=\"{path}\" Condition=\"Exists('{path}')\" />\n";
        var source = new SourceText(files.Read(Importer)?.Text ?? "<Project>\n</Project>\n");
        if (source.Value.Contains(path, StringComparison.Ordinal))
        {
            return [];
        }

        if (source.Value.LastIndexOf("</Project>", StringComparison.Ordinal) is not (>= 0 and var end))
        {
            return
            [
                $"{Importer} has no closing </Project> tag, so it was left alone. Add this line to it:{import.TrimEnd()[1..]}",
            ];
        }

        files.Write(Importer, source.Apply([TextEdit.Insert(end, import)]));
        return [$"Builds now run `spec check`, through {Importer}. Pass -p:SpecCheck=false to skip it."];
    }
}
