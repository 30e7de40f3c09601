using System.Security;
using SpecFlowAgent.Core.Agents.Install;
using SpecFlowAgent.Core.Formats;
using SpecFlowAgent.Core.Storage;
using SpecFlowAgent.Core.Text;

namespace SpecFlowAgent.Core.Setup;

/// <summary>Makes a .NET build run <c>spec check</c>, so that findings show in the IDE's error list.</summary>
internal static class BuildHook
{
    private const string BuildTargetsFile = "Directory.Build.targets";

    /// <returns>What the user should know, if anything.</returns>
    public static string? Stage(FileStore files, RunContext context)
    {
        var targetsPath = files.Root.SpecPath("spec.targets");
        if (!files.Exists(targetsPath))
        {
            files.Write(targetsPath, RenderTargets(files, context));
        }

        return StageImport(files, targetsPath);
    }

    private static string RenderTargets(FileStore files, RunContext context)
    {
        var specDirDepth = files.Root.SpecDir.Split('/').Length;
        var model = new TemplateModel
        {
            ["command"] = string.Join(' ', Launcher.CommandFor(files, context)),
            ["root"] = string.Concat(Enumerable.Repeat("../", specDirDepth)),
        };
        return TemplateRenderer.Render(files, "defaults/spec.targets", model);
    }

    private static string? StageImport(FileStore files, string targetsPath)
    {
        var importPath = $"$(MSBuildThisFileDirectory){SecurityElement.Escape(targetsPath)}";
        var source = new SourceText(files.Read(BuildTargetsFile)?.Text ?? "<Project>\n</Project>\n");
        if (source.Value.Contains(importPath, StringComparison.Ordinal))
        {
            return null;
        }

        var import = $"<Import Project=\"{importPath}\" Condition=\"Exists('{importPath}')\" />";
        var closingTag = source.Value.LastIndexOf("</Project>", StringComparison.Ordinal);
        if (closingTag < 0)
        {
            return $"{BuildTargetsFile} has no closing </Project> tag, so it was left alone. "
                + $"Add this line to it: {import}";
        }

        files.Write(BuildTargetsFile, source.Apply([TextEdit.Insert(closingTag, $"  {import}\n")]));
        return $"Builds now run `spec check`, through {BuildTargetsFile}. Pass -p:SpecCheck=false to skip it.";
    }
}
